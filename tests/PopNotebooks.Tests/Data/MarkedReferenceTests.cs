using PopNotebooks.Data;
using PopNotebooks.Testing;

namespace PopNotebooks.Tests.Data;

/// <summary>Public data sets as their files come, against MARK and R's marked, glm and secr.</summary>
public class MarkedReferenceTests
{
    [Theory]
    [InlineData("geese", "Multistate S(state)p(state+t)psi(pair)", "multistate --survival state --capture state+time")]
    [InlineData("black-ducks", "Known fate S(t)", "known-fate --survival time")]
    [InlineData("black-ducks", "Known fate S(condition)", "known-fate --survival condition")]
    [InlineData("workshop", "CJS phi(sex+load)p(t)", "cjs --survival sex+load --capture time")]
    [InlineData("workshop", "CJS phi(adult)p(t)", "cjs --survival I(age+since_marking>=1) --capture time")]
    [InlineData("workshop", "CJS phi(. phi[2]=1)p(.)", "cjs --survival 1 --fix survival[2]=1")]
    [InlineData("cottontails", "Huggins Mh2", "huggins --capture heterogeneity")]
    public void The_command_meets_the_likelihood_of_other_packages(string data, string model, string command)
    {
        var expected = FieldSheet.Read(Checkout.Reference("marked/expected.csv"))
            .Where("data", data)
            .Where("model", model)
            .Where("quantity", "m2logL");
        string sheet = File.ReadAllText(Checkout.Reference($"marked/{data}.csv"));
        Near.Equal(expected["value"].Single(), ModelCase.Deviance(command, sheet), 0.001);
    }
}
