package server

import (
	"cmp"
	"io"
	"net/http"
	"time"

	"sislab/server/internal/access"
	"sislab/server/internal/reply"
	"sislab/server/internal/runs"
	"sislab/server/internal/uploads"
	"sislab/server/store"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
	"sislab/web/report"
)

// networkEntry is what the API says of any upload.
type networkEntry struct {
	ID      string    `json:"id"`
	Name    string    `json:"name"`
	File    string    `json:"file"` // the name under which it downloads
	Bytes   int64     `json:"bytes"`
	Created time.Time `json:"created"`
	access.Rights
}

func entryOf(r *http.Request, n store.Network) networkEntry {
	return networkEntry{n.ID, n.Name, reply.FileName(n.Name), n.Bytes, n.Created, access.Of(r).Rights(n.Owner)}
}

func showUpload(w http.ResponseWriter, r *http.Request, u *uploads.Upload) error {
	return reply.JSON(w, http.StatusOK, struct {
		networkEntry
		*study.Summary
		Choices uploads.Choices `json:"choices"`
		Reading format.Report   `json:"reading"`
		View    report.Report   `json:"view"`
	}{entryOf(r, u.Network), u.Summary, u.Choices, u.Reading, report.Network(u.Summary)})
}

func (s *Server) listNetworks(w http.ResponseWriter, r *http.Request) error {
	networks, err := s.config.Store.Networks()
	if err != nil {
		return err
	}
	type item struct {
		networkEntry
		Nodes   int             `json:"nodes"`
		Edges   int             `json:"edges"`
		Choices uploads.Choices `json:"choices"`
	}
	list := []item{}
	for _, n := range networks {
		entry := item{networkEntry: entryOf(r, n), Nodes: n.Nodes, Edges: n.Edges}
		if u, err := s.uploads.Get(n.ID); err == nil { // it may have just been deleted
			entry.Choices = u.Choices
		}
		list = append(list, entry)
	}
	return reply.JSON(w, http.StatusOK, list)
}

func (s *Server) getNetwork(w http.ResponseWriter, r *http.Request) error {
	u, err := s.uploads.Get(r.PathValue("id"))
	if err != nil {
		return err
	}
	return showUpload(w, r, u)
}

func (s *Server) addNetwork(w http.ResponseWriter, r *http.Request) error {
	content, name, err := fileOf(r, reply.Body(w, r, s.limits.UploadBytes, "--max-upload"))
	if err != nil {
		return err
	}
	return s.readNetwork(w, r, name, content)
}

// rereadNetwork reads a stored file in another way, as a new upload.
func (s *Server) rereadNetwork(w http.ResponseWriter, r *http.Request) error {
	u, file, err := s.uploads.Original(r.PathValue("id"))
	if err != nil {
		return err
	}
	defer file.Close()
	return s.readNetwork(w, r, u.Name, file)
}

func (s *Server) readNetwork(w http.ResponseWriter, r *http.Request, name string, content io.Reader) error {
	header, err := queryBool(r, "header")
	if err != nil {
		return err
	}
	directed, err := queryBool(r, "directed")
	if err != nil {
		return err
	}
	query := r.URL.Query()
	choices := uploads.Choices{
		Format: query.Get("format"), Columns: queryList(r, "columns"), Header: header,
		Directed: directed != nil && *directed, Weights: query.Get("weights"), Where: query.Get("where"),
	}
	span := func(name string) param.Span { return param.Span(query.Get(name)) }
	times := format.Times{Column: query.Get("times"), Step: span("step"), InfectiousPeriod: span("infectious_period"), Unit: span("unit")}
	if times != (format.Times{}) {
		times.Column = cmp.Or(times.Column, "auto")
		choices.Times = &times
	}
	name = cmp.Or(runs.Name(query.Get("name")), runs.Name(name), "network")
	u, err := s.uploads.Add(r.Context(), claimOf(r), name, choices, content)
	if err != nil {
		return err
	}
	s.log.Info("network stored", "id", u.ID, "name", u.Name, "nodes", u.Nodes, "edges", u.Edges)
	return showUpload(w, r, u)
}

func (s *Server) originalNetwork(w http.ResponseWriter, r *http.Request) error {
	u, file, err := s.uploads.Original(r.PathValue("id"))
	if err != nil {
		return err
	}
	defer file.Close()
	w.Header().Set("Content-Type", "application/octet-stream") // never shown as a page
	reply.Attach(w, u.Name)
	http.ServeContent(w, r, "", u.Created, file)
	return nil
}

func (s *Server) deleteNetwork(w http.ResponseWriter, r *http.Request) error {
	u, err := s.uploads.Get(r.PathValue("id"))
	if err != nil {
		return err
	}
	person := access.Of(r)
	if err := person.MayChange(u.Owner); err != nil {
		return err
	}
	if err := s.runs.CanSpare(person, u.ID); err != nil {
		return err
	}
	if err := s.uploads.Delete(u.ID); err != nil {
		return err
	}
	w.WriteHeader(http.StatusNoContent)
	return nil
}
