package server

import (
	"context"
	"net/http"
	"time"

	"sislab/server/internal/access"
	"sislab/sim/study"
)

// memoryPatience is how long a request waits for memory that runs and Labs hold. A lesson's run
// ends within it, and nobody watches a request for longer.
const memoryPatience = 10 * time.Second

// How many times its size a stored result takes in memory: as text on its way out, when it is
// decoded and drawn, and when a file is checked field by field.
const sentCopies, drawnCopies, importedCopies = 3, 8, 16

type claimKey struct{}

// claiming gives each request a claim on the engine, which lasts until it has been answered.
func (s *Server) claiming(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		client := access.Of(r).Client()
		client.Patience = memoryPatience
		claim := s.engine.Claim(client)
		defer claim.Release()
		next.ServeHTTP(w, r.WithContext(context.WithValue(r.Context(), claimKey{}, claim)))
	})
}

func claimOf(r *http.Request) *study.Claim { return r.Context().Value(claimKey{}).(*study.Claim) }

// lastingClaim returns one for a run or a Lab.
func (s *Server) lastingClaim(of access.Person, waiting func()) *study.Claim {
	client := of.Client()
	client.Lasting, client.Waiting = true, waiting
	return s.engine.Claim(client)
}

// holdResults claims the memory for so many copies of the runs' stored results. What is stored is never
// refused for its size.
func (s *Server) holdResults(r *http.Request, copies int64, ids ...string) error {
	var bytes int64
	for _, id := range ids {
		bytes += copies * s.runs.StoredBytes(id)
	}
	return claimOf(r).Hold(r.Context(), min(bytes, claimOf(r).Most()))
}
