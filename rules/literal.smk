# Algorithm 2 as printed: small steps γ, a tolerance δ > 0, and the last rounding.


use rule job as run_literal with:
    """The literal walk and our fast one, on the same instances."""
    input:
        after=batches_of("literal"),
    output:
        trial_file("literal"),
    params:
        call=gather("literal"),


use rule job as literal_agreement with:
    """The literal walk beside the fast one: success and margins, and their paired differences."""
    input:
        trials=trials("literal"),
    output:
        table("literal_agreement"),
    params:
        call=call("paper.tables.agreement:literal"),


use rule job as time_literal with:
    """Time the literal walk and the fast one on their first instances."""
    input:
        after=batches_of("literal_timing"),
    output:
        trial_file("literal_timing"),
    params:
        call=gather("literal_timing"),


use rule job as literal_walk with:
    """The literal walk beside the fast one: success, margins and time, side by side."""
    input:
        agreement=table("literal_agreement"),
        trials=trials("literal_timing"),
    output:
        table("literal_walk"),
    params:
        call=call("paper.tables.agreement:with_times"),


use rule job as plot_literal_walk with:
    """The algorithm as printed, beside our fast walk on the same instances.

    As printed, it has small steps, δ > 0 and a last rounding. Times are those of the machine of the
    last build.
    """
    input:
        table=table("literal_walk"),
    output:
        figure("literal_walk"),
    params:
        call=call("paper.plots.literal:draw"),
