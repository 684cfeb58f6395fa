namespace SolidTP.Tests.Formats;

public sealed class LongTableTests
{
    private static readonly Problem Expected = new(new Axis("from", "A", "#2"), new Axis("to", "'s-Gravenhage", "D"))
    {
        Cost = Table.Of(4, 6, double.PositiveInfinity, 3),
        Upper = Table.Of(9, double.PositiveInfinity, double.PositiveInfinity, double.PositiveInfinity),
        Margins = [new([0], Table.Of(1, 2), Table.Of(5, double.PositiveInfinity)), Margin.Equal([], 7)],
    };

    [Theory]
    [InlineData("from,to,cost,min,max,equal|A,'s-Gravenhage,4,,9|A,D,6|#2,D,3|A,*,,1,5|#2,*,,2|*,*,,,,7")]
    [InlineData("Costs, 2024||MAX,Min,from,to,Cost ($),Equal,Notes|5,1,A,*,-,,x|9,,A,'s-Gravenhage,4"
        + "|inf,,A,D,6|# a remark|,,#2,D,3|,2,#2,*|,,*,*,,7")]
    [InlineData(",from,to,cost,time,lower,upper|0,A,'s-Gravenhage,4,,,9|1,A,D,6|2,#2,D,3|3,A,*,,,1"
        + "|4,A,*,,,,5|5,#2,*,,,2|6,*,*,,,7,7|,Total,,13||Printed today")]
    public void A_long_table_reads_the_same_however_it_is_laid_out(string text) => Reading.AssertSame(Expected, new Reading().Of(text));

    [Theory]
    [InlineData("time", "1", "time")]
    [InlineData("cost,time", "1,1", "cost-time")]
    [InlineData("cost,Fixed charge", "1,1", "fixed-charge")]
    [InlineData("cost,depreciation,fixed_charge,time", "1,1,1,1", "quadratic-time")]
    public void The_columns_choose_the_objective_unless_a_setting_does(string columns, string values, string objective)
    {
        var reading = new Reading();
        Assert.Equal(objective, reading.Of($"a,b,{columns}|A,B,{values}").Objective);
        Assert.Contains($"\"{objective}\"", reading.Notes);
        Assert.Equal("cost", reading.Of($"# Objective: cost|a,b,{columns}|A,B,{values}").Objective);
    }

    [Theory]
    [InlineData("a,b,period,cost|A,B,2024,1", "period")]
    [InlineData("a,b,'time,cost|A,B,1,1", "time")]
    [InlineData("a,b,mine,cost,max|A,B,1,1|A,B,*,,4", "mine")]
    [InlineData("a,b,supply,cost|A,B,C,1", "supply")]
    public void Other_columns_are_axes(string text, string third) => Assert.Equal(third, new Reading().Of(text).Axes[2].Name);

    [Theory]
    [InlineData("a,b,cost,max|A,B,,3|A,C,1", "row 2, column 3 (cost)", "a blank")]
    [InlineData("a,b,cost,max|A,B,,3", "row 2, column 3 (cost)", "a blank")]
    [InlineData("a,b,cost|A,B,1|,C,2", "row 3, column 1 (a)", "a blank")]
    [InlineData("a,b,cost|A,B,1|A,C,1|A,B,2", "row 4, column 1", "also in row 2")]
    [InlineData("a,b,cost,max|A,B,1|A,*,,3|A,*,,4", "row 4, column 4", "row 3")]
    [InlineData("a,b,cost,max|Leeds,B,1|Leds,*,,3", "row 3, column 1", "Did you mean \"Leeds\"")]
    [InlineData("a,b,cots,max|A,B,1|A,*,,3", "row 1, column 3", "Did you mean \"cost\"")]
    [InlineData("a,b,Unit cost|A,B,1", "row 1, column 3", "Did you mean \"cost\"")]
    [InlineData("a,b,cost,mxa|A,B,1,3", "row 1, column 4", "Did you mean \"max\"")]
    [InlineData("a,b,cost,COST|A,B,1,3", "row 1, column 4", "repeated")]
    [InlineData("a,b,cost|A,B,1|A,*,5", "row 3, column 3", "sums over")]
    [InlineData("a,b,cost,min|A,B,1,-2", "row 2, column 4", "negative")]
    [InlineData("a,b,cost,min,equal|A,B,1,2,2", "row 2, column 5", "beside")]
    [InlineData("a,b,cost,min|A,B,1,|A,C,1,200,", "row 3, column 3", "one number")]
    [InlineData("a,b,cost,fixedCharge|A,B,1|C,B,1|A,*,,5", "row 4, column 4", "(C, *) has none")]
    [InlineData("a,b,cost,notes|A,B,1,\"open|A,C,2,|", "row 2", "quotation mark")]
    [InlineData("a,b,cost", "row 1", "no cell")]
    [InlineData("a,b,c,d,e,f,g,h,i,j,k,l,m,n,o,p,q,cost", "column 17", "limit is 16")]
    [InlineData("# format: 2|a,b,cost|A,B,1", "row 1", "format 2")]
    public void What_is_unclear_is_refused_with_its_place(string text, string place, string cause) =>
        Reading.AssertRefused(reading => reading.Of(text), place, cause);

    [Theory]
    [InlineData("New  York", 1, "look the same")]
    [InlineData("New\u00a0Ｙork\u00ad", 1, "look the same")]
    [InlineData("New Yrok", 2, "no rim names \"New Yrok\"")]
    public void A_second_spelling_of_a_label_is_pointed_out(string spelling, int labels, string note)
    {
        var reading = new Reading();
        Assert.Equal(labels, reading.Of($"a,b,cost,max|New York,B,1|{spelling},C,1|New York,*,,3").Axes[0].Size);
        Assert.Contains(note, reading.Notes);
    }

    [Fact]
    public void An_accent_is_the_same_however_it_is_stored() =>
        Assert.Equal(["Zürich"], new Reading().Of("a,b,cost,max|Zürich,B,1|Zu\u0308rich,*,,3").Axes[0].Labels);

    [Theory]
    [InlineData("ZÜRICH")]
    [InlineData("Zürich.")]
    public void A_near_twin_with_no_rim_is_refused(string twin) =>
        Reading.AssertRefused(reading => reading.Of($"a,b,cost,max|{twin},C,1|Zürich,B,1|Zürich,*,,3"), "row 2, column 1", "in row 3");

    [Fact]
    public void A_few_rows_that_imply_too_many_cells_are_refused()
    {
        string rows = string.Concat(Enumerable.Range(0, 500).Select(label => $"|{label},{label},{label},1"));
        Reading.AssertRefused(reading => reading.Of("a,b,c,cost" + rows), "row 466", "100 million");
    }
}
