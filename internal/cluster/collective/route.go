package collective

// A Route has taken each rank's records to other ranks. Values can then travel
// along it, one to a record, in either direction.
type Route struct {
	g        *Group
	to       []int32 // by record sent
	arrivals []int   // how many records came from each rank
}

// Send sends each record i, which put appends, to the rank to[i]. It returns the
// words that arrive, in the order of ranks and then of records.
func (g *Group) Send(to []int32, put func(words []int32, i int) []int32) (*Route, []int32) {
	out, lengths := g.Outbox(), make([]int, g.Ranks)
	var record []int32
	for i, r := range to {
		record = put(record[:0], i)
		lengths[r] += len(record)
	}
	for r := range out {
		out[r] = make([]int32, 1, 1+lengths[r]) // the first word counts the records
	}
	for i, r := range to {
		out[r] = put(out[r], i)
		out[r][0]++
	}
	in, total := g.Exchange(out), 0
	for _, words := range in {
		total += len(words) - 1
	}
	route, arrived := &Route{g: g, to: to}, make([]int32, 0, total)
	for _, words := range in {
		route.arrivals, arrived = append(route.arrivals, int(words[0])), append(arrived, words[1:]...)
	}
	return route, arrived
}

// Forward takes a value for each record sent, and returns one for each that arrived.
func (r *Route) Forward(values []int64) []int64 {
	_, words := r.g.Send(r.to, func(words []int32, i int) []int32 { return AppendWide(words, values[i]) })
	arrived := make([]int64, len(words)/2)
	for i := range arrived {
		arrived[i] = Wide(words, i)
	}
	return arrived
}

// Back takes a value for each record that arrived, and returns one for each sent.
func (r *Route) Back(values []int64) []int64 {
	answers := make([]int64, len(r.to))
	r.Reply(func(words []int32, i int) []int32 { return AppendWide(words, values[i]) },
		func(words []int32, i int) int {
			answers[i] = Wide(words, 0)
			return 2
		})
	return answers
}

// Reply calls put for each record that arrived, and then take for each that was
// sent, with words that begin with its answer. Take returns the answer's length.
func (r *Route) Reply(put func(words []int32, i int) []int32, take func(words []int32, i int) int) {
	out, next := r.g.Outbox(), 0
	for from, count := range r.arrivals {
		out[from] = make([]int32, 0, 2*count)
		for range count {
			out[from] = put(out[from], next)
			next++
		}
	}
	in := r.g.Exchange(out)
	for i, to := range r.to {
		in[to] = in[to][take(in[to], i):]
	}
}
