namespace PopNotebooks.MarkRecapture;

/// <summary>What may make the chance of capture vary in a closed population: time (t), behaviour (b) or the animal (h).</summary>
public enum ClosedModel
{
    /// <summary>Nothing: every animal has the same chance on every occasion.</summary>
    M0,

    /// <summary>The occasion.</summary>
    Mt,

    /// <summary>The animal, in any way. Chao's estimate is a lower bound.</summary>
    MhChao,

    /// <summary>The animal, with a Poisson mixture that keeps chances away from zero.</summary>
    MhPoisson,

    /// <summary>The animal, with Darroch's normal mixture.</summary>
    MhDarroch,

    /// <summary>The animal, with a gamma mixture that allows very small chances.</summary>
    MhGamma,

    /// <summary>The occasion and the animal: Chao's lower bound.</summary>
    MthChao,

    /// <summary>The occasion and the animal, with a Poisson mixture.</summary>
    MthPoisson,

    /// <summary>The occasion and the animal, with Darroch's mixture.</summary>
    MthDarroch,

    /// <summary>The occasion and the animal, with a gamma mixture.</summary>
    MthGamma,

    /// <summary>Whether the animal has been caught before.</summary>
    Mb,

    /// <summary>That, and the easiest animals being caught on the first occasion.</summary>
    Mbh,
}
