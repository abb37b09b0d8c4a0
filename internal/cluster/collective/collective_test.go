package collective_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/setcover/setcover/internal/cluster/collective"
	"github.com/setcover/setcover/internal/dev/ranktest"
)

func TestAStreamJoinsTheSharesAndMayBeLeftUnread(t *testing.T) {
	for _, err := range ranktest.Each(8, func(g *collective.Group) error {
		digits := func() []byte { return []byte(strings.Repeat(fmt.Sprint(g.Rank), g.Rank)) }
		return g.Stream([]collective.Share{digits, func() []byte { return []byte("abcdefg") }}, func(texts []io.Reader) error {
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
