// Package server serves the dashboard and its HTTP API. docs/api.md describes
// the routes, and docs/serving.md how to run it for a class.
package server

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"runtime"
	"sync"
	"time"

	"sislab/server/internal/access"
	"sislab/server/internal/lab"
	"sislab/server/internal/runs"
	"sislab/server/internal/socket"
	"sislab/server/internal/turn"
	"sislab/server/internal/uploads"
	"sislab/server/store"
	"sislab/sim/study"
)

// Config sets up a [Server]. Only Store is required.
type Config struct {
	Store   *store.Store
	Version string
	Log     *slog.Logger // nil logs nothing
	Limits  Limits

	// Workers is the number of cores that simulate; 0 means all.
	Workers int
	// Remote, if set, performs the tasks in their place, and Cluster says who
	// works on them, ready for JSON.
	Remote  func(context.Context, study.Task) ([]byte, error)
	Cluster func() any

	// URL is the address at which a reverse proxy shows the server.
	URL *url.URL
	// Hosts are further names that the server answers to.
	Hosts []string
	// Tokens asks for a token on loopback too. Elsewhere, or with a URL, one is
	// always needed. NewTokens replaces the stored ones.
	Tokens, NewTokens bool

	// NoResume leaves the runs that the last server did not finish as stopped.
	NoResume bool
}

// Server is the dashboard on one listener.
type Server struct {
	config   Config
	listener net.Listener
	log      *slog.Logger
	limits   Limits
	site     *access.Site
	tokens   access.Tokens

	engine  *study.Engine
	uploads *uploads.Library
	runs    *runs.Manager
	sockets *socket.Gate
	labs    *lab.Labs

	building *turn.Line // for requests that build a network
	drawing  *turn.Line // for those that decode or draw whole results
}

// New returns a server for the listener, whose address decides whether tokens
// are needed. Nothing runs until [Server.Serve].
func New(listener net.Listener, config Config) (*Server, error) {
	config.Workers = cmp.Or(config.Workers, runtime.GOMAXPROCS(0))
	s := &Server{
		config: config, listener: listener, log: cmp.Or(config.Log, slog.New(slog.DiscardHandler)), limits: config.Limits.complete(),
		building: turn.NewLine("previews", 16, 128), drawing: turn.NewLine("exports", 2, 128),
	}
	if err := s.setAccess(); err != nil {
		return nil, err
	}
	s.sockets = socket.NewGate(s.limits.Sockets, s.limits.MessageBytes)
	s.sockets.Guest = func(r *http.Request) string {
		if person := access.Of(r); person.Role == access.Student {
			return person.Share()
		}
		return ""
	}
	memory := cmp.Or(s.limits.MemoryBytes, study.DefaultMemory())
	s.labs = lab.New(memory)
	config.Store.Limit(s.limits.StorageBytes)
	s.uploads = uploads.New(config.Store, s.limits.ofFiles(), s.limits.StorageBytes)
	s.engine = study.NewEngine(study.Config{Workers: config.Workers, Memory: memory, Open: s.uploads.Open, OpenBytes: s.uploads.OpenBytes, Remote: config.Remote})
	s.runs = runs.New(runs.Config{
		Store: config.Store, Log: s.log, Admit: s.admitRun, Queue: s.limits.Queue, StudentQueue: s.limits.StudentQueue,
	})
	return s, nil
}

// Serve resumes the unfinished runs and answers requests until ctx ends. It then
// saves the runs for the next start, and returns when nothing is left running.
func (s *Server) Serve(ctx context.Context) error {
	defer s.listener.Close()
	defer s.runs.Close()
	if err := s.runs.Resume(!s.config.NoResume); err != nil {
		return err
	}
	requests, interrupt := context.WithCancel(context.WithoutCancel(ctx))
	defer interrupt()
	// Bodies and answers have deadlines of their own, which move as they flow.
	web := &http.Server{
		Handler:           s.handler(),
		BaseContext:       func(net.Listener) context.Context { return requests },
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(s.log.Handler(), slog.LevelWarn),
	}
	failure := make(chan error, 1)
	go func() { failure <- web.Serve(s.listener) }()
	select {
	case err := <-failure:
		failure <- err
	case <-ctx.Done():
	}

	s.log.Info("stopping")
	var closing sync.WaitGroup
	closing.Go(s.sockets.Close)
	closing.Go(s.runs.Close)
	const grace = 2 * time.Second // for the requests in flight
	waiting, cancel := context.WithTimeout(requests, grace)
	defer cancel()
	if web.Shutdown(waiting) != nil {
		interrupt()
		web.Close()
	}
	closing.Wait()
	if err := <-failure; !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}
