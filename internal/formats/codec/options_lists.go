package codec

// ListOptions has the fields of the public format.ListOptions.
type ListOptions struct{ Counts, Lead, FirstID, Rows string }

// The values of [ListOptions].
var (
	CountsWords  = []string{"none", "elements-sets", "sets-elements", "sets", "elements"}
	LeadWords    = []string{"none", "cost", "size", "cost-size", "size-cost", "id", "id-cost", "id-size"}
	FirstIDWords = []string{"0", "1"}
	RowsWords    = []string{"sets", "elements"}
)

// A Choice is an option, its value, and the values that it can have.
type Choice struct {
	Name, Value string
	Words       []string
}

// Choices lists the options in the order in which messages name them.
func (o ListOptions) Choices() []Choice {
	return []Choice{{"rows", o.Rows, RowsWords}, {"counts", o.Counts, CountsWords}, {"lead", o.Lead, LeadWords}, {"first-id", o.FirstID, FirstIDWords}}
}

// Open returns the values that the user has left open.
func Open(given string, words ...string) []string {
	if given != "" {
		return []string{given}
	}
	return words
}
