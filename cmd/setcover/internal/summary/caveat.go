package summary

// Qualify puts a caveat beside each line that speaks of the optimum.
func Qualify(lines []Line, caveat string) []Line {
	for i, line := range lines {
		if caveat != "" && (line.Label == "bound" || line.Label == "quality") {
			lines[i].Text += " (" + caveat + ")"
		}
	}
	return lines
}
