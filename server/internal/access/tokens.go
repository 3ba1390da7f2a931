package access

import (
	"crypto/rand"
	"crypto/sha256"
	"crypto/subtle"
	"encoding/hex"
	"net/http"
	"net/url"
	"path"
	"strings"
)

const cookieSeconds = 180 * 24 * 60 * 60

// Tokens admits people by a token, which comes as ?token= in a link, as a
// Bearer credential, or in the cookie that the link leaves.
//
// All students share one token. A second, random cookie tells them apart.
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
			token, inLink := t.offered(r)
			person, ok := t.identify(w, r, token)
			switch {
			case !ok:
				w.Header().Set("WWW-Authenticate", `Bearer realm="sislab"`)
				refuse.ServeHTTP(w, r)
			case inLink && r.Method == http.MethodGet && !strings.HasPrefix(r.URL.Path, "/api/"):
				t.setCookie(w, r, "token", token)
				t.hideToken(w, r)
			default:
				next.ServeHTTP(w, as(r, person))
			}
		})
	}
}

func (t Tokens) offered(r *http.Request) (token string, inLink bool) {
	if t.Host == "" {
		return "", false
	}
	if token := strings.TrimSpace(r.URL.Query().Get("token")); token != "" {
		return token, true
	}
	// Other schemes may be meant for a proxy.
	if scheme, token, _ := strings.Cut(r.Header.Get("Authorization"), " "); strings.EqualFold(scheme, "Bearer") {
		return strings.TrimSpace(token), false
	}
	return t.cookie(r, "token"), false
}

func (t Tokens) identify(w http.ResponseWriter, r *http.Request, token string) (p Person, ok bool) {
	is := func(want string) bool { return subtle.ConstantTimeCompare([]byte(token), []byte(want)) == 1 }
	switch {
	case is(t.Host):
		return Person{Role: Host, ID: string(Host)}, true
	case token != "" && is(t.Student):
		secret := t.cookie(r, "student")
		if secret == "" {
			secret = rand.Text()
			t.setCookie(w, r, "student", secret)
		}
		return Person{Role: Student, ID: digest(secret)}, true
	}
	return Person{}, false
}

// hideToken takes the token out of the address bar, which may be on a projector.
func (t Tokens) hideToken(w http.ResponseWriter, r *http.Request) {
	query := r.URL.Query()
	query.Del("token")
	target := url.URL{Path: t.Site.Prefix() + path.Clean("/"+r.URL.Path), RawQuery: query.Encode()}
	http.Redirect(w, r, target.String(), http.StatusSeeOther)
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
