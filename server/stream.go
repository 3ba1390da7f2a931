package server

import (
	"context"
	"net/http"

	"sislab/server/internal/runs"
	"sislab/server/internal/socket"
)

// streamRun sends a snapshot, then the latest state whenever the client has taken
// the one before, and closes after the final one.
func (s *Server) streamRun(w http.ResponseWriter, r *http.Request) error {
	feed, err := s.runs.Watch(r.PathValue("id"))
	if err != nil {
		return err
	}
	form, err := s.formOf(r, feed.Latest(), runs.Form{Type: "snapshot", Result: true, Report: true})
	if err != nil {
		return err
	}
	return s.sockets.Serve(w, r, func(ctx context.Context, conn *socket.Conn) {
		for ; ; form.Type = "update" {
			state := feed.Latest()
			final, replaced := state.Final(), state.Replaced() // a slow client then holds only its message
			message, err := state.Message(form)
			if err != nil {
				s.log.Error("cannot encode a run", "path", r.URL.Path, "error", err)
			} else if conn.Send(message) != nil {
				return
			}
			if final || !awaitNews(ctx, conn, replaced) {
				return
			}
		}
	})
}

// awaitNews reports false if the socket ends first.
func awaitNews(ctx context.Context, conn *socket.Conn, news <-chan struct{}) bool {
	for {
		select {
		case <-news:
			return true
		case <-conn.Inbox(): // a watcher has nothing to say
		case <-ctx.Done():
			return false
		}
	}
}
