package codec

// CSVOptions has the fields of the public format.CSVOptions.
type CSVOptions struct {
	Layout, Header, Separator, Decimal   string
	SetColumn, ElementColumn, CostColumn string
	ListSeparator, MemberColumn          string
	Within, DistanceColumn               string
	Sheet                                string
}
