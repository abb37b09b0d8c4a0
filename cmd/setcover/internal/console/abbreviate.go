package console

import (
	"bytes"
	"fmt"
	"io"
)

// Abbreviate prints as much of a solution as leaves room for the summary on a screen.
func Abbreviate(w io.Writer, write func(io.Writer) error) error {
	const shown, worthCutting = 11, 20
	var text bytes.Buffer
	if err := write(&text); err != nil {
		return err
	}
	if lines := bytes.Count(text.Bytes(), []byte("\n")); lines > worthCutting {
		rest := bytes.SplitAfterN(text.Bytes(), []byte("\n"), shown+1)[shown]
		text.Truncate(text.Len() - len(rest))
		fmt.Fprintf(&text, "… and %d more; -o FILE or a pipe gets them all\n", lines-shown)
	}
	_, err := text.WriteTo(w)
	return err
}
