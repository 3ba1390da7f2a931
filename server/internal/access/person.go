// Package access decides who is asking, and whether they may: it checks the
// Host and Origin headers and the tokens.
package access

import (
	"context"
	"net/http"

	"sislab/server/internal/reply"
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
func Of(r *http.Request) Person {
	p, _ := r.Context().Value(personKey{}).(Person)
	return p
}

func as(r *http.Request, p Person) *http.Request {
	return r.WithContext(context.WithValue(r.Context(), personKey{}, p))
}
