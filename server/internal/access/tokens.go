package access

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"net/http"
	"net/netip"
	"net/url"
	"path"
	"strings"
)

const cookieSeconds = 180 * 24 * 60 * 60

// Tokens admits people by a token, which comes as ?token= in a link, as a
// Bearer credential, or in the cookie that the link leaves.
//
// All students share one token. A second, random cookie tells them apart. A script
// may keep no cookies, so its first one names its address too, by which it is limited.
type Tokens struct {
	Site *Site

	// Without these, everyone is the host.
	Host, Student string
}

// Admit returns middleware that passes on the requests of people with a token,
// for [Of] to name them, and gives the others to refuse.
func (t Tokens) Admit(refuse http.Handler) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			token, inLink, ok := t.accepted(r)
			switch {
			case !ok:
				w.Header().Set("WWW-Authenticate", `Bearer realm="sislab"`)
				refuse.ServeHTTP(w, r)
			case inLink && asksForPage(r):
				t.identify(w, r, token)
				t.setCookie(w, r, "token", token)
				t.hideToken(w, r)
			default:
				next.ServeHTTP(w, as(r, t.identify(w, r, token)))
			}
		})
	}
}

func asksForPage(r *http.Request) bool {
	return r.Method == http.MethodGet && !strings.HasPrefix(r.URL.Path, "/api/")
}

// accepted returns the first of the request's tokens that is one of this server's. Others may be a proxy's own.
func (t Tokens) accepted(r *http.Request) (token string, inLink, ok bool) {
	if t.Host == "" {
		return "", false, true
	}
	scheme, bearer, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	if !strings.EqualFold(scheme, "Bearer") {
		bearer = ""
	}
	for i, token := range []string{r.URL.Query().Get("token"), bearer, t.cookie(r, "token")} {
		if token = strings.TrimSpace(token); token != "" && (same(token, t.Host) || same(token, t.Student)) {
			return token, i == 0, true
		}
	}
	return "", false, false
}

func same(token, want string) bool {
	return subtle.ConstantTimeCompare([]byte(token), []byte(want)) == 1
}

func (t Tokens) identify(w http.ResponseWriter, r *http.Request, token string) Person {
	if same(token, t.Host) {
		return Owner(string(Host))
	}
	secret := t.cookie(r, "student")
	if secret == "" {
		if secret = rand.Text(); !asksForPage(r) {
			secret = digest(t.Host+t.address(r)) + "." + secret
		}
		t.setCookie(w, r, "student", secret)
	}
	if address, _, isScript := strings.Cut(secret, "."); isScript {
		return Owner(digest(address) + "." + digest(secret))
	}
	return Owner(digest(secret))
}

// address returns where a request comes from. Behind a proxy, that is the last one that the proxy names.
func (t Tokens) address(r *http.Request) string {
	if forwarded := strings.Join(r.Header.Values("X-Forwarded-For"), ","); forwarded != "" && t.Site.public != nil {
		return strings.TrimSpace(forwarded[strings.LastIndex(forwarded, ",")+1:])
	}
	from, _ := netip.ParseAddrPort(r.RemoteAddr)
	return from.Addr().String()
}

// hideToken takes the token out of the address bar, which may be on a projector.
func (t Tokens) hideToken(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	query.Del("token")
	target := url.URL{Path: path.Clean("/" + r.URL.Path), RawQuery: query.Encode()}
	http.Redirect(w, r, t.Site.Prefix()+target.String(), http.StatusSeeOther)
}

// cookieName differs between servers, since all ports of a machine share cookies.
func (t Tokens) cookieName(kind string) string { return "sislab-" + kind + "-" + digest(t.Host)[:8] }

func (t Tokens) cookie(r *http.Request, kind string) string {
	if c, err := r.Cookie(t.cookieName(kind)); err == nil {
		return c.Value
	}
	return ""
}

func (t Tokens) setCookie(w http.ResponseWriter, r *http.Request, kind, value string) {
	http.SetCookie(w, &http.Cookie{
		Name: t.cookieName(kind), Value: value, Path: t.Site.Prefix() + "/", MaxAge: cookieSeconds,
		HttpOnly: true, Secure: t.Site.secure(r), SameSite: http.SameSiteLaxMode,
	})
}

func digest(secret string) string {
	sum := sha256.Sum256([]byte(secret))
	return hex.EncodeToString(sum[:16])
}
