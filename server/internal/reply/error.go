// Package reply writes the API's answers: JSON, errors and downloads.
package reply

import (
	"context"
	"errors"
	"fmt"
	"net/http"

	"sislab/server/internal/socket"
	"sislab/server/store"
	"sislab/sim/network/format"
	"sislab/sim/param"
	"sislab/sim/study"
)

// Error is a refusal, as the client gets it.
type Error struct {
	Status  int    `json:"-"`
	Message string `json:"error"`
	Field   string `json:"field"`

	// Reading says how far a refused upload was understood.
	Reading *format.Report `json:"reading,omitempty"`
}

func (e *Error) Error() string { return e.Message }

// Errorf returns an [*Error] about a field, or about none.
func Errorf(status int, field, format string, args ...any) error {
	return &Error{Status: status, Field: field, Message: fmt.Sprintf(format, args...)}
}

// Explain gives any error its status and its words. An error that nobody
// foresaw is a 500, whose details are for the log only.
func Explain(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	if e, ok := errors.AsType[*param.Error](err); ok {
		status := http.StatusBadRequest
		if errors.Is(err, study.ErrTooLarge) {
			status = http.StatusUnprocessableEntity
		}
		return &Error{Status: status, Field: e.Field, Message: e.Error()}
	}
	switch {
	case errors.Is(err, study.ErrTooLarge):
		return &Error{Status: http.StatusUnprocessableEntity, Field: "network", Message: err.Error()}
	case errors.Is(err, store.ErrNotFound):
		return &Error{Status: http.StatusNotFound, Message: err.Error()}
	case errors.Is(err, store.ErrFull):
		return &Error{Status: http.StatusInsufficientStorage, Message: store.ErrFull.Error()}
	case errors.Is(err, store.ErrLimit):
		return &Error{Status: http.StatusInsufficientStorage, Message: store.ErrLimit.Error()}
	case errors.Is(err, socket.ErrBusy), errors.Is(err, study.ErrBusy):
		return &Error{Status: http.StatusServiceUnavailable, Message: err.Error()}
	case errors.Is(err, socket.ErrHandshake):
		return &Error{Status: http.StatusBadRequest, Message: err.Error()}
	case errors.Is(err, context.Canceled):
		return &Error{Status: http.StatusServiceUnavailable, Message: "the server is stopping; try again once it is back"}
	}
	return &Error{Status: http.StatusInternalServerError, Message: "the server failed; its log says why"}
}

// Fail answers with the error.
func Fail(w http.ResponseWriter, err error) {
	e := Explain(err)
	if e.Status == http.StatusTooManyRequests || e.Status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "5")
	}
	_ = JSON(w, e.Status, e) // strings always encode
}
