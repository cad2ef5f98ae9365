using PopNotebooks.Cli.Commands;
using PopNotebooks.Cli.Machine;

// The other commands hand their assemblies to notebooks and browsers, so they run on the portable ones.
var precompiled = args is ["estimate" or "fit" or "look", ..] ? PrecompiledCopy.EntryPoint() : null;
return precompiled is null ? Popnb.Run(args) : precompiled(args);
