package parallel

// resize returns a slice of n unspecified values, in s's memory if it fits.
func resize[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return make([]T, n)
}

// Scan replaces each value by the sum of those before it and returns the total,
// which must fit T.
func Scan[T int32 | int64](p *Pool, values []T) T {
	n, chunks := len(values), p.Chunks(len(values))
	p.Cost.Scans(n, n)
	if chunks == 1 {
		return scanFrom(0, values)
	}
	sums := make([]T, chunks)
	p.Split(n, chunks, func(chunk, lo, hi int) {
		var sum T
		for _, v := range values[lo:hi] {
			sum += v
		}
		sums[chunk] = sum
	})
	total := scanFrom(0, sums)
	p.Split(n, chunks, func(chunk, lo, hi int) { scanFrom(sums[chunk], values[lo:hi]) })
	return total
}

func scanFrom[T int32 | int64](sum T, values []T) T {
	for i, v := range values {
		values[i] = sum
		sum += v
	}
	return sum
}
