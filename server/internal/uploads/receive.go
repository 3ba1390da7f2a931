package uploads

import (
	"context"
	"crypto/sha256"
	"errors"
	"io"
	"net/http"
	"slices"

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

// Add stores a file and the network in it.
func (l *Library) Add(ctx context.Context, by access.Person, name string, choices Choices, content io.Reader) (u *Upload, err error) {
	if err := l.roomFor(1); err != nil {
		return nil, err
	}
	hash := sha256.New()
	file, err := l.Receive(ctx, io.TeeReader(content, hash))
	if err != nil {
		return nil, err
	}
	defer file.Discard()

	err = l.reading.Do(ctx, func() error {
		u = &Upload{Network: store.Network{Name: name}, Choices: choices}
		g, err := l.read(ctx, file, u)
		if err == nil {
			u, err = l.keep(by, u, file, hash.Sum(nil), g)
		}
		return err
	})
	return u, err
}

// read fills in u's reading and summary.
func (l *Library) read(ctx context.Context, file *store.Draft, u *Upload) (g *network.Graph, err error) {
	f, err := file.Open()
	if err != nil {
		return nil, err
	}
	defer f.Close()
	g, u.Reading, err = format.Read(ctx, f, l.options(u.Name, u.Choices))
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		return nil, refusal(err, u)
	}
	if u.Summary, err = study.Summarize(ctx, g); err != nil {
		return nil, err
	}
	u.Summary.Notes = append(append([]string{}, u.Reading.Notes...), u.Summary.Notes...)
	return g, nil
}

func (l *Library) options(name string, c Choices) format.Options {
	return format.Options{
		Name: reply.FileName(name), Format: c.Format, Columns: c.Columns, Header: c.Header,
		Directed: c.Directed, Weights: c.Weights, Where: c.Where, Times: c.Times, Limits: l.limits,
	}
}

// reread reads an upload's file in another way, and stores nothing.
func (l *Library) reread(ctx context.Context, u *Upload, choices Choices) (g *network.Graph, notes []string, err error) {
	err = l.reading.Do(ctx, func() error {
		f, err := l.store.Original(u.ID)
		if err != nil {
			return err
		}
		defer f.Close()
		var report format.Report
		if g, report, err = format.Read(ctx, f, l.options(u.Name, choices)); err != nil && ctx.Err() == nil {
			field := "network.weights"
			switch {
			case choices.Where != u.Choices.Where:
				field = "network.where"
			case choices.Times != nil && choices.Weights == u.Choices.Weights:
				field = "network.times"
			}
			return param.Errorf(field, "%s: %v", u.Name, err)
		}
		notes = report.Notes
		return err
	})
	return g, notes, err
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
