package server

import (
	"net/http"
	"slices"
	"strings"

	"github.com/go-chi/chi/v5"
	"github.com/go-chi/chi/v5/middleware"

	"sislab/server/internal/reply"
	"sislab/static"
	"sislab/web"
)

// route is one operation. If handle returns an error, it has answered nothing.
type route struct {
	method, path string
	handle       func(http.ResponseWriter, *http.Request) error
}

// routes lists what needs a token. docs/openapi.json describes those under /api.
func (s *Server) routes() []route {
	const get, post, patch, remove = http.MethodGet, http.MethodPost, http.MethodPatch, http.MethodDelete
	routes := []route{
		{get, "/api/catalog", s.catalog},
		{get, "/api/workers", s.workers},
		{post, "/api/preview", s.preview},
		{get, "/api/lab", s.serveLab},

		{get, "/api/networks", s.listNetworks},
		{post, "/api/networks", s.addNetwork},
		{post, "/api/networks/export", s.exportNetwork},
		{get, "/api/networks/{id}", s.getNetwork},
		{remove, "/api/networks/{id}", s.deleteNetwork},
		{get, "/api/networks/{id}/original", s.originalNetwork},
		{post, "/api/networks/{id}/reread", s.rereadNetwork},

		{get, "/api/runs", s.listRuns},
		{post, "/api/runs", s.startRun},
		{post, "/api/runs/import", s.importRun},
		{get, "/api/runs/{id}", s.getRun},
		{patch, "/api/runs/{id}", s.renameRun},
		{remove, "/api/runs/{id}", s.deleteRun},
		{get, "/api/runs/{id}/stream", s.streamRun},
		{post, "/api/runs/{id}/stop", s.stopRun},
		{post, "/api/runs/{id}/continue", s.continueRun},
		{post, "/api/runs/{id}/refine", s.refineRun},
		{get, "/api/runs/{id}/export", s.exportRun},
		{get, "/api/runs/{id}/report", s.reportRun},
		{get, "/api/runs/{id}/at", s.reportAt},

		{get, "/api/lessons/{slug}/studies", s.lessonStudies},
		{get, "/api/lessons/{slug}/findings", s.lessonFindings},

		{get, "/runs/{id}", s.runPage},
		{get, "/lessons", s.lessonsPage},
		{get, "/lessons/{slug}", s.lessonPage},
	}
	for _, page := range web.Pages() {
		if !slices.ContainsFunc(routes, func(r route) bool { return r.path == page.Path }) {
			routes = append(routes, route{get, page.Path, s.page(page.Name)})
		}
	}
	return routes
}

func (s *Server) handler() http.Handler {
	private := chi.NewRouter()
	private.Use(s.tokens.Admit(s.answer(needToken)), s.claiming, middleware.StripSlashes, middleware.GetHead)
	for _, r := range s.routes() {
		private.Method(r.method, r.path, s.answer(r.handle))
	}
	private.NotFound(s.answer(notFound))
	private.MethodNotAllowed(s.answer(func(w http.ResponseWriter, r *http.Request) error { return notAllowed(private, w, r) }))

	// The page that asks for a token needs its style, and monitors need no token.
	files := http.StripPrefix("/static", static.Handler())
	return s.observe(s.protect(s.unprefix(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch {
		case r.URL.Path == "/healthz":
			reply.Bytes(w, http.StatusOK, "application/json", []byte(`{"status":"ok"}`+"\n"))
		case r.URL.Path == "/theories.css":
			reply.Bytes(w, http.StatusOK, "text/css; charset=utf-8", web.TheoryStyles())
		case strings.HasPrefix(r.URL.Path, "/static/"):
			files.ServeHTTP(w, r)
		default:
			private.ServeHTTP(w, r)
		}
	}))))
}

// answer makes a handler that tells its errors: as JSON, or to a browser as a page.
func (s *Server) answer(handle func(http.ResponseWriter, *http.Request) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		err := handle(w, r)
		if err == nil {
			return
		}
		status := reply.Explain(err).Status
		if status == http.StatusInternalServerError || status == http.StatusInsufficientStorage {
			s.log.Error("request failed", "method", r.Method, "path", r.URL.Path, "error", err)
		}
		page := map[int]string{http.StatusNotFound: web.NotFound, http.StatusUnauthorized: web.TokenNeeded}[status]
		if page == "" || strings.HasPrefix(r.URL.Path, "/api/") || s.renderAs(w, status, page, nil) != nil {
			reply.Fail(w, err)
		}
	}
}

func needToken(http.ResponseWriter, *http.Request) error {
	return reply.Errorf(http.StatusUnauthorized, "", "this server needs a token: open the link that it printed, or send the header \"Authorization: Bearer TOKEN\"")
}

func notFound(_ http.ResponseWriter, r *http.Request) error {
	return reply.Errorf(http.StatusNotFound, "", "there is nothing at %.100q", r.URL.Path)
}

func notAllowed(routes chi.Routes, w http.ResponseWriter, r *http.Request) error {
	var allowed []string
	for _, method := range []string{http.MethodGet, http.MethodPost, http.MethodPatch, http.MethodDelete} {
		if routes.Match(chi.NewRouteContext(), method, r.URL.Path) {
			allowed = append(allowed, method)
		}
	}
	w.Header().Set("Allow", strings.Join(allowed, ", "))
	return reply.Errorf(http.StatusMethodNotAllowed, "", "%.100q takes %s, not %.20s", r.URL.Path, strings.Join(allowed, " or "), r.Method)
}
