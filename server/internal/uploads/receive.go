package uploads

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"net/http"
	"slices"

	"github.com/dustin/go-humanize"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/store"
	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
)

// Receive takes a file to the disk, so that a slow sender holds neither memory
// nor a turn at reading. Discard the draft after use.
func (l *Library) Receive(ctx context.Context, content io.Reader) (file *store.Draft, err error) {
	err = l.receiving.Do(ctx, func() error {
		file, err = l.store.NewDraft(func(w io.Writer) error {
			_, err := io.Copy(w, content)
			return err
		})
		return err
	})
	return file, err
}

// Add stores a file and the network in it. The claim holds the memory for that.
func (l *Library) Add(ctx context.Context, claim *study.Claim, name string, choices Choices, content io.Reader) (*Upload, error) {
	if err := l.roomFor(1); err != nil {
		return nil, err
	}
	hash := sha256.New()
	file, err := l.Receive(ctx, io.TeeReader(content, hash))
	if err != nil {
		return nil, err
	}
	defer file.Discard()

	var g *network.Graph
	u := &Upload{Network: store.Network{Name: name}, Choices: choices}
	err = l.reading.Do(ctx, func() error {
		return claim.Compute(ctx, func(ctx context.Context) (err error) {
			g, err = l.read(ctx, claim, file, u)
			return err
		})
	})
	// Theory can take minutes, and so holds no turn.
	if err == nil {
		err = claim.Hold(ctx, g.Bytes()+study.SummaryBytes(g))
	}
	if err == nil {
		err = claim.Compute(ctx, func(ctx context.Context) (err error) {
			u.Summary, err = study.Summarize(ctx, g)
			return err
		})
	}
	if errors.Is(err, study.ErrTooLarge) {
		return nil, reply.Errorf(http.StatusRequestEntityTooLarge, "file", "this network needs more than the %s of memory that you can have on this server (--memory); read a part of it, or use `sislab run`",
			humanize.IBytes(uint64(claim.Most())))
	}
	if err != nil {
		return nil, err
	}
	u.Summary.Notes = append(append([]string{}, u.Reading.Notes...), u.Summary.Notes...)
	return l.keep(access.In(ctx), u, file, hash.Sum(nil), g)
}

// likelyRoom is the memory that reading an edge list of that size takes.
func likelyRoom(fileBytes int64) int64 {
	const least, perByte = 4 << 20, 8
	return least + perByte*fileBytes
}

// read fills in u's reading. It begins with what it is likely to need, so as not to wait with its hands full.
func (l *Library) read(ctx context.Context, claim *study.Claim, file *store.Draft, u *Upload) (g *network.Graph, err error) {
	held := min(likelyRoom(file.Size()), claim.Most())
	if err := claim.Hold(ctx, held); err != nil {
		return nil, err
	}
	f, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	options := l.options(u.Name, u.Choices)
	options.Room = func(bytes int64) error {
		u.Room, held = bytes, max(held, bytes)
		return claim.Hold(ctx, held)
	}
	switch g, u.Reading, err = format.Read(ctx, f, options); {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case err == nil, errors.Is(err, study.ErrTooLarge), errors.Is(err, study.ErrBusy):
		return g, err
	}
	return nil, refusal(err, u)
}

func (l *Library) options(name string, c Choices) format.Options {
	return format.Options{
		Name: reply.FileName(name), Format: c.Format, Columns: c.Columns, Header: c.Header,
		Directed: c.Directed, Weights: c.Weights, Where: c.Where, Times: c.Times, Limits: l.limits,
	}
}

// reread reads an upload's file in another way, and stores nothing.
func (l *Library) reread(ctx context.Context, u *Upload, choices Choices) (*network.Graph, []string, error) {
	f, err := l.store.Original(u.ID)
	if err != nil {
		return nil, nil, err
	}
	defer f.Close()
	g, report, err := format.Read(ctx, f, l.options(u.Name, choices))
	if err == nil || ctx.Err() != nil {
		return g, report.Notes, err
	}
	field := "network.weights"
	switch {
	case choices.Where != u.Choices.Where:
		field = "network.where"
	case choices.Times != nil && choices.Weights == u.Choices.Weights:
		field = "network.times"
	}
	return nil, nil, param.Errorf(field, "%s: %v", u.Name, err)
}

func refusal(err error, u *Upload) error {
	e := &reply.Error{Status: http.StatusBadRequest, Field: "file", Message: err.Error()}
	if chosen := u.Choices.Format; chosen != "" && !slices.ContainsFunc(format.Formats(), func(f param.Group) bool { return f.Name == chosen }) {
		e.Field = "format"
	}
	if errors.Is(err, format.ErrTooLarge) {
		e.Status = http.StatusRequestEntityTooLarge
	}
	if u.Reading.Format != "" || u.Reading.Preview != nil {
		e.Reading = &u.Reading
	}
	return e
}
