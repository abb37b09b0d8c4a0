package collective_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"testing"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/dev/ranktest"
)

func TestAStreamJoinsTheSharesAndMayBeLeftUnread(t *testing.T) {
	for _, err := range ranktest.Each(8, func(g *collective.Group) error {
		digits := collective.Share{Items: g.Rank, Append: func(text []byte, _ int) []byte { return fmt.Append(text, g.Rank) }}
		letters := collective.Share{Items: 7, Append: func(text []byte, i int) []byte { return append(text, "abcdefg"[i]) }}
		return g.Stream([]collective.Share{digits, letters}, func(texts []io.Reader) error {
			text, err := io.ReadAll(io.MultiReader(io.LimitReader(texts[1], 9), texts[0]))
			return errors.Join(err, errors.New(string(text)))
		})
	}) {
		if want := "abcdefgab1223334444555556666667777777"; fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAllRanksGetTheFirstError(t *testing.T) {
	for _, err := range ranktest.Each(4, func(g *collective.Group) error {
		return g.Agree([]error{nil, io.EOF, nil, io.ErrClosedPipe}[g.Rank])
	}) {
		if fmt.Sprint(err) != "EOF" {
			t.Errorf("got %v", err)
		}
	}
}

func TestAFailedExchangeEndsTheRun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	err := collective.Run(ctx, ranktest.Networks(2)[0], func(g *collective.Group) error { return fmt.Errorf("went on with %d", g.Sum(1)) })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestCountsAcrossRanksHave64Bits(t *testing.T) {
	for _, err := range ranktest.Each(3, func(g *collective.Group) error { return fmt.Errorf("%d", g.Starts(3<<31+int64(g.Rank))) }) {
		if want := "[0 6442450944 12884901889 19327352835]"; fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
