package server

import (
	"bytes"
	"net/http"

	"sislab/server/internal/reply"
	"sislab/web"
)

func (s *Server) page(name string) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, _ *http.Request) error { return s.render(w, name, nil) }
}

// runPage shows a run on the page that fits it.
func (s *Server) runPage(w http.ResponseWriter, r *http.Request) error {
	state, err := s.runs.State(r.PathValue("id"))
	if err != nil {
		return err
	}
	return s.render(w, state.Page(), nil)
}

func (s *Server) render(w http.ResponseWriter, name string, data any) error {
	return s.renderAs(w, http.StatusOK, name, data)
}

func (s *Server) renderAs(w http.ResponseWriter, status int, name string, data any) error {
	var html bytes.Buffer
	if err := web.Render(&html, name, web.Frame{Base: s.site.Prefix(), Data: data}); err != nil {
		return err
	}
	reply.Bytes(w, status, "text/html; charset=utf-8", html.Bytes())
	return nil
}
