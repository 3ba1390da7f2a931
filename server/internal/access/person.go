// Package access decides who is asking, and whether they may: it checks the
// Host and Origin headers and the tokens.
package access

import (
	"context"
	"net/http"
	"strings"

	"sislab/server/internal/reply"
	"sislab/sim/study"
)

// Role is what a token allows.
type Role string

// The roles. Everyone may upload, run, watch and export.
const (
	Host    Role = "host"    // may change everything
	Student Role = "student" // may change only their own work
)

// Person is who made a request. The zero value may change nothing.
type Person struct {
	Role Role
	ID   string // stored as the owner of what they make
}

// Owner returns the person who has an id.
func Owner(id string) Person {
	if id == string(Host) {
		return Person{Host, id}
	}
	return Person{Student, id}
}

// Share names those whose work counts towards the same limits: one browser, or all the scripts at one address.
func (p Person) Share() string {
	share, _, _ := strings.Cut(p.ID, ".")
	return share
}

// Client returns the person as the engine knows them.
func (p Person) Client() study.Client { return study.Client{Name: p.Share(), Guest: p.Role == Student} }

// Rights is what a person may do with a run or an upload.
type Rights struct {
	Mine     bool `json:"mine"`
	Editable bool `json:"editable"`
}

// Rights returns what p may do with the work of an owner.
func (p Person) Rights(owner string) Rights {
	mine := p.ID != "" && p.ID == owner
	return Rights{Mine: mine, Editable: mine || p.Role == Host}
}

// MayChange returns a refusal unless p may change the work of an owner.
func (p Person) MayChange(owner string) error {
	if p.Rights(owner).Editable {
		return nil
	}
	return reply.Errorf(http.StatusForbidden, "", "this is someone else's work, which only they or the host can change; run its study yourself to get a copy")
}

type personKey struct{}

// Of returns the person whom [Tokens.Admit] let in.
func Of(r *http.Request) Person { return In(r.Context()) }

// In is [Of] for a request's context.
func In(ctx context.Context) Person {
	p, _ := ctx.Value(personKey{}).(Person)
	return p
}

func as(r *http.Request, p Person) *http.Request {
	return r.WithContext(context.WithValue(r.Context(), personKey{}, p))
}
