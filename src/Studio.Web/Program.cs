using Studio.Web.Cli;

return await Commands.RunAsync(args, Terminal.OfProcess());
