"""Running subroutines on known strings: inputs, transcripts, branches and variants."""
