package server

import (
	"bufio"
	"cmp"
	"io"
	"net/http"

	"sislab/server/internal/reply"
	"sislab/sim/network"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/report"
)

// preview answers with what theory says of a study, and stores nothing.
func (s *Server) preview(w http.ResponseWriter, r *http.Request) error {
	data, err := s.message(w, r)
	if err != nil {
		return err
	}
	st, err := s.admitTheory(claimOf(r), data)
	if err != nil {
		return err
	}
	var result *study.Result
	err = s.building.Do(r.Context(), func() error {
		run := claimOf(r).Start(r.Context(), st, study.Saved{})
		<-run.Done()
		result = run.Result()
		return run.Err()
	})
	if err != nil {
		return err
	}
	view := report.Of()
	if len(result.Curves) > 0 && result.Curves[0].Network != nil {
		view = report.Network(result.Curves[0].Network)
	}
	return reply.JSON(w, http.StatusOK, map[string]any{"result": result, "report": report.Of(result), "view": view})
}

// exportNetwork answers with a study's network as a file.
func (s *Server) exportNetwork(w http.ResponseWriter, r *http.Request) error {
	as := cmp.Or(r.URL.Query().Get("as"), "edgelist")
	kind, ok := map[string]struct {
		name, contentType string
		write             func(io.Writer, *network.Graph) error
	}{
		"edgelist": {"network.txt", "text/plain; charset=utf-8", format.WriteEdgeList},
		"graphml":  {"network.graphml", "application/graphml+xml", format.WriteGraphML},
	}[as]
	if !ok {
		return param.Errorf("as", "a network cannot be written as %.40q: choose edgelist or graphml", as)
	}
	data, err := s.message(w, r)
	if err != nil {
		return err
	}
	st, err := s.admitTheory(claimOf(r), data)
	if err != nil {
		return err
	}
	var g *network.Graph
	err = s.building.Do(r.Context(), func() error {
		g, err = claimOf(r).Graph(r.Context(), st, nil)
		return err
	})
	if err != nil {
		return err
	}
	w.Header().Set("Content-Type", kind.contentType)
	reply.Attach(w, kind.name)
	out := bufio.NewWriterSize(w, 64<<10)
	if kind.write(out, g) != nil || out.Flush() != nil {
		panic(http.ErrAbortHandler) // a cut file must not look whole
	}
	return nil
}
