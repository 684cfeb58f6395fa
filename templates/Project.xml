<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <Optimize>true</Optimize>
    <EnableDynamicLoading>true</EnableDynamicLoading>
    <AssemblyName>PluginNamespace</AssemblyName>
    <Version>0.1.0</Version>
  </PropertyGroup>
  <ItemGroup>
    <!-- The host supplies the contracts at run time, so no copy goes into the output. -->
    <Reference Include="SolidTP.Abstractions" HintPath="lib/SolidTP.Abstractions.dll" Private="false" />
  </ItemGroup>
</Project>
