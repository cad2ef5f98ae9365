using System.CommandLine;
using System.Security.Cryptography;
using PopNotebooks.Cli.Assignments;
using PopNotebooks.Cli.Lab;
using PopNotebooks.Cli.Outcomes;
using PopNotebooks.Cli.Printing;
using PopNotebooks.Data.Hosting;
using PopNotebooks.Data.Teaching;

namespace PopNotebooks.Cli.Commands;

/// <summary><c>popnb assign</c></summary>
internal static class AssignCommand
{
    public static Command Create()
    {
        var topic = new Argument<string>("topic") { Description = $"One of: {string.Join(", ", Assignment.Topics)}." };
        var students = new Argument<string>("class")
        {
            Description = "A sheet with a column called student, which holds a name or number for each.",
        };
        var folder = new Option<string>("--out")
        {
            Description = "The folder to make. No file in it is ever overwritten.",
            HelpName = "DIR",
            Required = true,
        };
        var seed = new Option<int?>("--seed")
        {
            Description = "Fixes the studies; a new one by default. Keep it from the class.",
            HelpName = "NUMBER",
        };
        var command = new Command("assign", "Makes a simulated study for each student, and the key to mark them by.")
        {
            topic, students, folder, seed,
        };
        command.SetAction(parsed =>
        {
            string typedTopic = parsed.GetRequiredValue(topic);
            string chosenTopic = Choices.Choose("topic", typedTopic, Assignment.Topics, name => name);
            int chosenSeed = parsed.GetValue(seed) ?? RandomNumberGenerator.GetInt32(int.MaxValue);
            var list = ClassList.Read(parsed.GetRequiredValue(students));
            list.Notes.ToList().ForEach(Terminal.Message);
            Assign(list.Students, chosenTopic, chosenSeed, parsed.GetRequiredValue(folder));
            return ExitStatus.Done;
        });
        return command;
    }

    private static void Assign(IReadOnlyList<string> students, string topic, int seed, string folder)
    {
        using var stop = new StopSignal();

        // With the seed, a run that was killed outright can be finished.
        Terminal.Message($"Drawing the studies with --seed {seed}.");
        AssignmentFolder.Write(folder, students, topic, seed, stop.Token);

        string sheets = Path.Combine(folder, AssignmentFolder.Sheets);
        string key = Path.Combine(folder, AssignmentFolder.Key);
        Console.WriteLine(Terminal.Printable($"""
            Made {students.Count} sheets in {sheets}. Give each student their own.
            Keep {key} to yourself. For a student who joins late, use --seed {seed} again.
            """));
    }
}
