package paper

// CoqFile returns the file in proofs-notes/coq that states a theorem.
func CoqFile(theorem string) string { return "Statements.v" }
