package study

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
)

// encode returns a canonical text for values that JSON can hold.
func encode(values ...any) string {
	var value any = values
	if len(values) == 1 {
		value = values[0]
	}
	text, err := json.Marshal(value)
	if err != nil {
		return fmt.Sprintf("%#v", value)
	}
	return string(text)
}

// deriveSeed gives each use of the study's seed a stream of its own.
func deriveSeed(parts ...any) uint64 {
	sum := sha256.Sum256([]byte(encode(parts...)))
	return binary.LittleEndian.Uint64(sum[:])
}

// source is a network before immunization.
type source struct {
	Network Network
	Seed    uint64
}

func (s Study) source(n Network, realization int) source {
	n.Name = ""
	switch {
	case n.Model == "" || !n.Random():
		return source{Network: n}
	case realization == 0:
		return source{n, *s.Seed}
	}
	return source{n, deriveSeed(*s.Seed, "network", realization)}
}

func (e *Engine) whole(ctx context.Context, src source) (*built, error) {
	return e.cache.get(ctx, encode(src), func() (*built, error) {
		g, notes, err := e.open(ctx, src)
		if err == nil {
			g, err = withPeriod(g, src.Network.Times)
		}
		if err != nil {
			return nil, err
		}
		if g.Nodes() == 0 {
			return nil, param.Errorf("network", "it has no nodes: choose another")
		}
		if before := g.Nodes(); src.Network.Giant {
			if _, err := g.Parts(ctx); err != nil {
				return nil, err
			}
			g = g.Giant()
			notes = append(slices.Clone(notes), fmt.Sprintf("Only the largest component is kept: %d of %d nodes.", g.Nodes(), before))
		}
		b := newBuilt(g, notes)
		if src.Network.Model != "" {
			b.recipe = encode(EngineVersion, src)
		}
		return b, nil
	})
}

func (e *Engine) open(ctx context.Context, src source) (*network.Graph, []string, error) {
	if src.Network.Model != "" {
		g, err := src.Network.Generate(ctx, src.Seed)
		return g, nil, param.Within("network", err)
	}
	if e.config.Open == nil {
		return nil, nil, param.Errorf("network", "this engine cannot open files or uploads: give a model, or set Config.Open")
	}
	return e.config.Open(ctx, src.Network)
}

// doubtsAmong returns the notes that say that a file may have been misread.
func doubtsAmong(notes []string) []string {
	return slices.DeleteFunc(slices.Clone(notes), func(note string) bool { return !strings.HasPrefix(note, format.DoubtMark) })
}

// flattened returns b without directions, and with its mean weight on every edge. That keeps
// λ on the same scale, so the two can be drawn together.
func (e *Engine) flattened(ctx context.Context, b *built) (*built, error) {
	if !b.graph.Directed() && !b.graph.Weighted() {
		return nil, param.Errorf("flattened", `the network is read without weights and directions, so it is flat already: give network.weights or network.directed, or remove this`)
	}
	return e.derived(ctx, b, "flattened", func() (*network.Graph, error) {
		weight := 0.0
		if b.graph.Weighted() {
			_, weight, _ = b.graph.WeightRange()
		}
		return b.graph.Flattened(weight), nil
	})
}

// derived returns another form of b, which it makes unless one of that name is at hand.
func (e *Engine) derived(ctx context.Context, b *built, name string, derive func() (*network.Graph, error)) (*built, error) {
	key, err := b.key(ctx)
	if err != nil {
		return nil, err
	}
	return e.cache.get(ctx, encode(name, key, b.removed), func() (*built, error) {
		g, err := derive()
		other := newBuilt(g, doubtsAmong(b.notes))
		other.removed = b.removed
		return other, err
	})
}

func (b *built) describe(ctx context.Context) (*Summary, error) {
	return b.wiring.get(ctx, func() (*Summary, error) {
		s, err := describe(ctx, b.graph)
		if err == nil {
			s.Notes = append(append([]string{}, b.notes...), s.Notes...)
		}
		return s, err
	})
}

func (b *built) summarize(ctx context.Context, of Study) (*Summary, error) {
	return b.summaryFor(of.spec()).get(ctx, func() (*Summary, error) {
		wiring, err := b.describe(ctx)
		if err != nil {
			return nil, err
		}
		return of.withTheory(ctx, b.graph, wiring)
	})
}

// stoppable is a writer that fails once ctx has ended.
type stoppable struct {
	io.Writer
	ended func() error
}

func (s stoppable) Write(p []byte) (int, error) {
	if err := s.ended(); err != nil {
		return 0, err
	}
	return s.Writer.Write(p)
}

// key identifies the network by its content, or by the recipe that spares a pass over that.
func (b *built) key(ctx context.Context) (string, error) {
	key, err := b.digest.get(ctx, func() (*string, error) {
		hash := sha256.New()
		_, err := io.WriteString(hash, b.recipe)
		if b.recipe == "" {
			_, err = b.graph.WriteTo(stoppable{hash, ctx.Err})
		}
		return new(hex.EncodeToString(hash.Sum(nil)[:16])), err
	})
	if err != nil {
		return "", err
	}
	return *key, nil
}
