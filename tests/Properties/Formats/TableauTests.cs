using System.Text;

namespace SolidTP.Tests.Formats;

public sealed class TableauTests
{
    private const string Clean = ",Zürich,Pune,Supply|Leeds,4.5,-,1200|York,5,3,800|Demand,1500,500,";

    private static readonly Problem Expected = new(new Axis("origin", "Leeds", "York"), new Axis("destination", "Zürich", "Pune"))
    {
        Cost = Table.Of(4.5, double.PositiveInfinity, 5, 3),
        Margins = [Margin.Equal([0], Table.Of(1200, 800)), Margin.Equal([1], Table.Of(1500, 500))],
    };

    [Theory]
    [InlineData(Clean)]
    [InlineData("Cost, supply and demand||From/To, Zürich , Pune , SUPPLY (t)|,,,"
        + "|Leeds,4.5,M,1200|York,5,3,800| demand ,1500,500,2000||Source: a survey")]
    [InlineData("sep=;\r\n;Zürich;Pune;Supply\r\nLeeds;4,5;x;1.200\r\nYork;5;3;800\r\nDemand;1\u00a0500;500;2.000\r\n")]
    [InlineData("Cost\tZürich\tPune\tCapacity\rLeeds\t4.5\tinf\t1,200\rYork\t5\t3\t800\rRequirement\t1'500\t500")]
    [InlineData(",Zürich,Pune,Supply,Remarks|Leeds,€4.50,–,\"1,200\",old|York,５,3e0,800.0,|Demand,1500,500,,|Total,9,9,9,")]
    [InlineData(",,Destination,,Supply|,,Zürich,Pune,|Mills,Leeds,4.5,-,1200|,York,5,3,800|,Demand,1500,500,")]
    [InlineData("Supply,Zürich,Pune,|1200,4.5,∞,Leeds|800,5,3,York|,1500,500,Demand")]
    [InlineData(",Leeds,York,Demand|Zürich,4.5,5,1500|Pune,X,3,500|Supply,1200,800,")]
    [InlineData(",Zürich,Pune,min,max|Leeds,4.5,-,1200,1200|York,5,3,800,800|Min,1500,500,,|Max,1500,500,,")]
    [InlineData(",To,,Supply,|,Zürich,Pune,min,max|Leeds,4.5,-,1200,1200|York,5,3,800,800|Demand,1500,500,,")]
    public void A_tableau_reads_the_same_however_it_is_saved(string text) => Reading.AssertSame(Expected, new Reading().Of(text));

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(12000, true)]
    [InlineData(28591, false)]
    public void Any_encoding_gives_the_same_problem(int codePage, bool withMark)
    {
        var encoding = Encoding.GetEncoding(codePage);
        var reading = new Reading();
        Reading.AssertSame(Expected, reading.Of(
            [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace('|', '\n'))], "t.txt"));
        Assert.Equal(codePage == 28591, reading.Notes.Contains("windows-1252, which gives \"Zürich\"", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Москва", 1251, null)]
    [InlineData("Łódź", 1250, "cp1250")]
    [InlineData("Αθήνα", 1253, "windows-1253")]
    [InlineData("表ソフト", 932, null)]
    [InlineData("北京市", 936, null)]
    [InlineData("서울", 949, null)]
    [InlineData("São João", 1252, null)]
    [InlineData("Conceição", 1252, null)]
    public void A_code_page_is_found_or_named(string label, int codePage, string? named)
    {
        byte[] bytes = CodePagesEncodingProvider.Instance.GetEncoding(codePage).GetBytes($",{label},Supply\nA,1,2\nDemand,2");
        Assert.Equal(label, new Reading { Options = new() { Encoding = named } }.Of(bytes, "t.csv").Axes[1][0]);
    }

    [Theory]
    [InlineData("Costs,supply,,|,1,2,Supply|1,4,5,3|Demand,1,2,")]
    [InlineData(",Cost,1,2,max|,1,4,5,3|,min,1,2,")]
    public void Labels_may_be_numbers(string text) => Assert.Equal([4, 5], new Reading().Of(text).Cost.Values.ToArray());

    [Theory]
    [InlineData(9, 5, 0, "each supply")]
    [InlineData(5, 9, 1, "each demand")]
    public void The_larger_side_is_at_most(int supply, int demand, int larger, string note)
    {
        var reading = new Reading();
        var margins = reading.Of($",B,Supply|A,1,{supply}|Demand,{demand}").Margins;
        Assert.Equal((double.NegativeInfinity, 9), (margins[larger].Min[0], margins[larger].Max[0]));
        Assert.Equal((5, 5), (margins[1 - larger].Min[0], margins[1 - larger].Max[0]));
        Assert.Contains($"{note} is read as \"at most\"", reading.Notes);
    }

    [Fact]
    public void Fractional_rims_allow_fractional_amounts_and_balance_exactly()
    {
        var reading = new Reading();
        var problem = reading.Of(",C,Supply|A,1,0.1|B,1,0.2|Demand,0.3");
        Assert.False(problem.WholeAmounts);
        Assert.All(problem.Margins, margin => Assert.True(margin.IsEquality));
        Assert.Contains("may be fractions", reading.Notes);
    }

    [Theory]
    [InlineData(",B,C,Supply|A,1,,5|Demand,2,3", "row 2, column 3 (C)", "a blank")]
    [InlineData(",B,C,Supply|A,1,n/a,5|Demand,2,3", "row 2, column 3", "\"n/a\"")]
    [InlineData(",B,C,Supply||,1,2,5|Demand,2,3", "row 3, column 1", "a blank")]
    [InlineData(",B,,Supply|A,1,2,5|Demand,2,3", "row 2, column 3", "blank heading")]
    [InlineData(",B,B,Supply|A,1,2,5|Demand,2,3", "row 1, column 3", "repeated")]
    [InlineData(",B,C,Supply|A,1,2,|Demand,2,3", "row 2, column 4", "a blank")]
    [InlineData(",B,C,Supply|A,1,2,1,200|Demand,2,3", "row 2, column 5", "quotation marks")]
    [InlineData(",B,Supply|A,1,\"1,234\"|Demand,2", "row 2, column 3", "--decimal")]
    [InlineData(";B;Supply|A;1;1.234|Demand;2", "row 2, column 3", "ambiguous")]
    [InlineData(";B;Supply|A;1.5;2,5|Demand;2", "row 2, column 3", "one mark")]
    [InlineData(",B,Supply|A,9007199254740993,2|Demand,2", "row 2, column 2", "exactly")]
    [InlineData(",B,Supply|A,1,2", "row 1", "Demand")]
    [InlineData(",B,Supply|\"A,1,2|Demand,2|", "row 2", "quotation mark")]
    [InlineData("# sence: max|,B,Supply|A,1,2|Demand,2", "row 1", "\"sense\"")]
    public void What_is_unclear_is_refused_with_its_place(string text, string place, string cause) =>
        Reading.AssertRefused(reading => reading.Of(text), place, cause);

    [Theory]
    [InlineData("1,234", false, 1234)]
    [InlineData("1,234", true, 1.234)]
    [InlineData("1.234", true, 1234)]
    [InlineData("12,34,567", null, 1234567)]
    [InlineData("0,125", null, 0.125)]
    [InlineData("−1.234,5", null, -1234.5)]
    public void A_number_is_read_by_its_form_or_by_the_named_mark(string cost, bool? decimalComma, double expected) =>
        Assert.Equal(
            expected, new Reading { Options = new() { DecimalComma = decimalComma } }.Of($";B;Supply|A;{cost};2|Demand;2").Cost[0]);
}
