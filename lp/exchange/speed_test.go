//go:build unix

package exchange

import (
	"math/big"
	"math/rand/v2"
	"syscall"
	"testing"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/lp"
	"github.com/setcover/setcover/spec"
)

// BenchmarkVerify does all that follows reading, on 2·10⁷ memberships: a cover
// of every set, the digest and the dual. "pack" is lp.Rationals, a part of reading.
func BenchmarkVerify(b *testing.B) {
	const n, size = 2_000_000, 10
	random := rand.New(rand.NewPCG(1, 2))
	offsets, members, cover := make([]int32, n+1), make([]int32, n*size), make([]int32, n)
	for i := range members {
		members[i] = random.Int32N(n)
	}
	numerators, decimals := make([]uint64, n), make([]*big.Rat, n)
	powers := []*big.Int{numeric.PowerOfTen(18), numeric.PowerOfTen(18), numeric.PowerOfTen(19), numeric.PowerOfTen(20), numeric.PowerOfTen(33)}
	for i := range int32(n) {
		offsets[i+1], members[i*size], cover[i], numerators[i] = (i+1)*size, i, i, random.Uint64N(1<<40)
		decimals[i] = new(big.Rat).SetFrac(big.NewInt(1e16+random.Int64N(9e16)), powers[random.IntN(len(powers))])
	}
	in, err := spec.FromSets(n, offsets, members)
	if err != nil {
		b.Fatal(err)
	}
	var packed lp.Vector
	b.Run("pack", onCPU(func() error { packed = lp.Rationals(decimals); return nil }))
	if packed.Len() == 0 {
		packed = lp.Rationals(decimals)
	}
	decimals = nil
	for i, values := range []lp.Vector{lp.Scaled(numerators, size<<40), packed} {
		f := file{Certificate: Certificate{Values: values}, digest: digest(in, false)}
		if f.bound, err = lp.VerifyDual(in, values); err != nil {
			b.Fatal(err)
		}
		b.Run([]string{"scaled", "decimals"}[i], onCPU(func() error {
			if _, err := lp.VerifyCover(in, cover); err != nil {
				return err
			}
			return f.verify(in)
		}))
	}
}

// onCPU reports the process's CPU time, which other load disturbs less than the clock.
func onCPU(work func() error) func(*testing.B) {
	return func(b *testing.B) {
		start := cpuSeconds(b)
		for b.Loop() {
			if err := work(); err != nil {
				b.Fatal(err)
			}
		}
		b.ReportMetric((cpuSeconds(b)-start)/float64(b.N), "cpu-s/op")
	}
}

func cpuSeconds(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
