// The yardstick for start-up time: a .NET program that does nothing.
return 0;
