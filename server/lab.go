package server

import (
	"context"
	"errors"
	"net/http"

	"sislab/server/internal/lab"
	"sislab/server/internal/socket"
)

func (s *Server) serveLab(w http.ResponseWriter, r *http.Request) error {
	return s.sockets.Serve(w, r, func(ctx context.Context, conn *socket.Conn) {
		if err := s.labs.Serve(ctx, conn); errors.Is(err, lab.ErrPanic) {
			s.log.Error("a Lab failed", "error", err)
		}
	})
}
