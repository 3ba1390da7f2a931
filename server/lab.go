package server

import (
	"context"
	"errors"
	"net/http"

	"sislab/server/internal/access"
	"sislab/server/internal/lab"
	"sislab/server/internal/socket"
	"sislab/sim/study"
)

func (s *Server) serveLab(w http.ResponseWriter, r *http.Request) error {
	admit := func(data []byte, waiting func()) (study.Study, *study.Claim, error) {
		claim := s.lastingClaim(access.Of(r), waiting)
		st, err := s.admitTheory(claim, data)
		return st, claim, err
	}
	return s.sockets.Serve(w, r, func(ctx context.Context, conn *socket.Conn) {
		if err := s.labs.Serve(ctx, conn, admit); errors.Is(err, lab.ErrPanic) {
			s.log.Error("a Lab failed", "error", err)
		}
	})
}
