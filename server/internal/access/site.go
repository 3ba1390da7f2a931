package access

import (
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"

	"sislab/server/internal/reply"
)

// Site is the names under which the server may be reached.
type Site struct {
	public  *url.URL
	names   []string
	exposed bool
	machine string
}

// NewSite returns a site that answers to loopback names, to the host of public
// (which may be nil) and to names. If it is exposed to a network, it also
// answers to any IP address and to this machine's name.
func NewSite(public *url.URL, names []string, exposed bool) *Site {
	s := &Site{public: public, exposed: exposed}
	if public != nil {
		s.names = append(s.names, hostName(public.Host))
	}
	for _, name := range names {
		s.names = append(s.names, hostName(name))
	}
	if machine, err := os.Hostname(); err == nil {
		s.machine, _, _ = strings.Cut(strings.ToLower(machine), ".")
	}
	return s
}

// Prefix returns the path that the site lies under: "" or, for instance, "/sislab". It is escaped
// as a browser will send it.
func (s *Site) Prefix() string {
	if s.public == nil {
		return ""
	}
	return strings.TrimRight(s.public.EscapedPath(), "/")
}

// Within returns what follows the prefix in a path that is not escaped, and whether it has the prefix.
func (s *Site) Within(path string) (rest string, ok bool) {
	if s.public == nil {
		return path, true
	}
	rest, ok = strings.CutPrefix(path, strings.TrimRight(s.public.Path, "/"))
	return rest, ok && (rest == "" || rest[0] == '/')
}

// Check refuses a request that a page of another site may have made: through a
// name of its own that it pointed here, or openly. Browsers send an Origin with
// every request that can change something; other clients need none.
func (s *Site) Check(r *http.Request) error {
	if name := hostName(r.Host); !s.answersTo(name) {
		return reply.Errorf(http.StatusForbidden, "",
			"this server does not answer to the name %.100q; use the link that it printed, or start it with --allow-host and that name", name)
	}
	if origin := r.Header.Get("Origin"); origin != "" && !s.isOwn(origin, r.Host) {
		return reply.Errorf(http.StatusForbidden, "",
			"a page from %.100q may not use this server; behind a proxy, start the server with --url and its public address", origin)
	}
	return nil
}

func (s *Site) answersTo(name string) bool {
	if slices.Contains(s.names, name) || name == "localhost" || strings.HasSuffix(name, ".localhost") {
		return true
	}
	if ip, err := netip.ParseAddr(name); err == nil {
		return s.exposed || ip.IsLoopback()
	}
	first, _, _ := strings.Cut(name, ".")
	return s.exposed && first != "" && first == s.machine
}

func (s *Site) isOwn(origin, host string) bool {
	u, err := url.Parse(origin)
	if err != nil || u.Host == "" {
		return false
	}
	same := func(other string) bool { return strings.EqualFold(bare(u.Scheme, u.Host), bare(u.Scheme, other)) }
	return same(host) || s.public != nil && u.Scheme == s.public.Scheme && same(s.public.Host)
}

// secure reports whether the browser has reached the site over TLS.
func (s *Site) secure(r *http.Request) bool {
	return r.TLS != nil || r.Header.Get("X-Forwarded-Proto") == "https" ||
		s.public != nil && s.public.Scheme == "https" && hostName(r.Host) == hostName(s.public.Host)
}

// bare drops the scheme's default port.
func bare(scheme, host string) string {
	if scheme == "https" {
		return strings.TrimSuffix(host, ":443")
	}
	return strings.TrimSuffix(host, ":80")
}

func hostName(host string) string {
	return strings.TrimSuffix(strings.ToLower((&url.URL{Host: host}).Hostname()), ".")
}
