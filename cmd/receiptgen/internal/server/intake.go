package server

import (
	"bytes"
	"errors"
	"io"
	"net"
	"net/http"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
)

// Memory is bounded without making anyone wait: when there is too much, what has
// held the most for the longest is thrown out. A shop's delivery is small and
// quick, so it is never that.
const (
	intakeBytes     = 3 * limit.OrderBytes
	mostConnections = 900 // within the usual limit of open files
)

// intake reads the bodies of one kind of request.
type intake struct {
	mu      sync.Mutex
	uploads map[*upload]bool // those that are still arriving
	held    int              // bytes, also of those that have arrived
}

type upload struct {
	started   time.Time
	size      int
	abort     func()
	isAborted bool
}

// withBody reads a request's body, which counts against the bound until use returns.
func (in *intake) withBody(w http.ResponseWriter, r *http.Request, use func(body []byte) *failure) *failure {
	tooLarge := &failure{http.StatusRequestEntityTooLarge, jsontree.ErrTooLarge}
	if r.ContentLength > limit.OrderBytes {
		return tooLarge
	}
	u := &upload{started: time.Now(), abort: func() {
		_ = http.NewResponseController(w).SetReadDeadline(time.Now()) // without it, its own deadline ends it
	}}
	defer in.release(u)
	body, err := in.read(u, http.MaxBytesReader(w, r.Body, limit.OrderBytes))
	if _, isOver := errors.AsType[*http.MaxBytesError](err); isOver {
		return tooLarge
	}
	if !in.arrive(u) {
		return errBusy
	}
	if err != nil {
		return fail(http.StatusBadRequest, "the body did not arrive whole")
	}
	return use(bytes.Join(body, nil))
}

// read takes the body in pieces, so that what a sender only announces costs nothing.
func (in *intake) read(u *upload, source io.Reader) (pieces [][]byte, err error) {
	for size := 8 << 10; in.grow(u, size); size = min(2*size, 256<<10) {
		var piece bytes.Buffer
		piece.Grow(size + bytes.MinRead)
		n, err := piece.ReadFrom(io.LimitReader(source, int64(size)))
		pieces = append(pieces, piece.Bytes())
		if err != nil || int(n) < size {
			return pieces, err
		}
	}
	return nil, errBusy
}

// grow makes room for more of an upload, and reports false where that one is thrown out.
func (in *intake) grow(u *upload, size int) bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	if u.isAborted {
		return false
	}
	if in.uploads == nil {
		in.uploads = map[*upload]bool{}
	}
	in.uploads[u] = true
	u.size += size
	in.held += size
	for in.held > intakeBytes {
		worst := in.worst()
		if worst == nil {
			break
		}
		worst.isAborted = true
		worst.abort()
		in.forget(worst)
	}
	return !u.isAborted
}

// worst spares what is as small as an order, which the bound on connections holds instead.
func (in *intake) worst() (worst *upload) {
	const usualOrder = 128 << 10
	cost := func(u *upload) float64 { return float64(u.size) * time.Since(u.started).Seconds() }
	for u := range in.uploads {
		if u.size > usualOrder && (worst == nil || cost(u) > cost(worst)) {
			worst = u
		}
	}
	return worst
}

// arrive reports whether an upload was spared, which it now stays.
func (in *intake) arrive(u *upload) bool {
	in.mu.Lock()
	defer in.mu.Unlock()
	delete(in.uploads, u)
	return !u.isAborted
}

func (in *intake) release(u *upload) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.forget(u)
}

func (in *intake) forget(u *upload) {
	delete(in.uploads, u)
	in.held -= u.size
	u.size = 0
}

// connections closes the one that has been still for the longest, when there are too many.
type connections struct {
	mu    sync.Mutex
	since map[net.Conn]time.Time
}

func (c *connections) follow(connection net.Conn, state http.ConnState) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if state == http.StateClosed || state == http.StateHijacked {
		delete(c.since, connection)
		return
	}
	if c.since == nil {
		c.since = map[net.Conn]time.Time{}
	}
	c.since[connection] = time.Now()
	if len(c.since) <= mostConnections {
		return
	}
	oldest := connection
	for other, since := range c.since {
		if since.Before(c.since[oldest]) {
			oldest = other
		}
	}
	delete(c.since, oldest)
	_ = oldest.Close() // it is being got rid of
}
