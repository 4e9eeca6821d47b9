// Package server renders receipts over HTTP, and prints the orders that a
// shop's webhook delivers. Its logs hold no order's content.
package server

import (
	"bytes"
	"context"
	"errors"
	"io"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/limit"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/render"
)

const (
	// waitingPerWorker is how many renders may queue before the answer is 503.
	waitingPerWorker = 32
	// Only so many bodies larger than smallBody are in memory at once.
	smallBody   = 1 << 20
	largeBodies = 4
	readTimeout = 30 * time.Second
)

// Config is everything that a server is started with.
type Config struct {
	Pipeline  pipeline.Pipeline
	Templates map[string]*render.Template // that a request may name, beside the built-in ones
	Strict    bool                        // a warning fails the receipt
	Workers   int
	Token     string // for /render; none is needed where it is empty
	Log       *slog.Logger

	Spool       *spool.Spool // nil without a webhook
	Secret      string       // the webhook is off where it is empty
	PrintOn     []string     // the statuses at which an order prints
	Destination Destination
	RetryPause  time.Duration // the first wait for a printer that is off
}

// Server is the HTTP service.
type Server struct {
	Config
	admitted, working, large chan struct{}
	stalled                  atomic.Bool // the destination is failing
}

// New returns a server.
func New(config Config) *Server {
	return &Server{
		Config: config, admitted: make(chan struct{}, config.Workers*waitingPerWorker),
		working: make(chan struct{}, config.Workers), large: make(chan struct{}, largeBodies),
	}
}

// Run serves and prints until ctx is done. What is under way then is finished.
func (s *Server) Run(ctx context.Context, listener net.Listener) error {
	ctx, stop := context.WithCancel(ctx)
	var printing sync.WaitGroup
	defer printing.Wait()
	defer stop()
	if s.Spool != nil {
		printing.Go(func() { s.drain(ctx) })
	}
	s.Log.Info("listening", "address", "http://"+listener.Addr().String(), "webhook", s.Secret != "")
	defer s.Log.Info("stopping")
	return web.Serve(ctx, &http.Server{
		Handler: s, ErrorLog: slog.NewLogLogger(s.Log.Handler(), slog.LevelWarn), MaxHeaderBytes: 64 << 10,
		ReadHeaderTimeout: 5 * time.Second, ReadTimeout: readTimeout, WriteTimeout: 4 * readTimeout, IdleTimeout: 2 * readTimeout,
	}, listener)
}

// failure is an error with its HTTP status.
type failure struct {
	status int
	error
}

func (f *failure) Unwrap() error { return f.error }

func fail(status int, message string) *failure { return &failure{status, errors.New(message)} }

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	started := time.Now()
	w.Header().Set("X-Content-Type-Options", "nosniff")
	route, method, handle := r.URL.Path, http.MethodPost, s.render
	switch {
	case route == "/render":
	case route == "/webhook" && s.Secret != "":
		handle = s.webhook
	case route == "/healthz":
		method, handle = http.MethodGet, s.health
	default:
		route, method = "other", r.Method // a path could hold anything
		handle = func(http.ResponseWriter, *http.Request) *failure { return fail(http.StatusNotFound, "no such route") }
	}
	failed := fail(http.StatusMethodNotAllowed, "use "+method)
	if r.Method == method || r.Method == http.MethodHead && method == http.MethodGet {
		failed = handle(w, r)
	} else {
		w.Header().Set("Allow", method)
	}
	status := http.StatusOK
	if failed != nil {
		status = failed.status
		writeFailure(w, failed)
	}
	if route != "/healthz" {
		s.Log.Info("request", "route", route, "status", status, "ms", time.Since(started).Milliseconds())
	}
}

func writeFailure(w http.ResponseWriter, failed *failure) {
	body := struct {
		Error string `json:"error"`
		Path  string `json:"path,omitempty"`
	}{Error: failed.Error()}
	if at, ok := errors.AsType[*jsontree.Error](failed); ok {
		body.Path = at.Path
	}
	if failed.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	web.WriteJSON(w, failed.status, body)
}

var errBusy = fail(http.StatusServiceUnavailable, "too much work at once; try again")

// acquire waits a while for a place.
func acquire(ctx context.Context, places chan<- struct{}) *failure {
	select {
	case places <- struct{}{}:
		return nil
	case <-ctx.Done():
	case <-time.After(readTimeout / 2):
	}
	return errBusy
}

// withBody reads a request's body, and holds its place in memory until use returns.
func (s *Server) withBody(w http.ResponseWriter, r *http.Request, use func(body []byte) *failure) *failure {
	tooLarge := &failure{http.StatusRequestEntityTooLarge, jsontree.ErrTooLarge}
	if r.ContentLength > limit.OrderBytes {
		return tooLarge
	}
	source := http.MaxBytesReader(w, r.Body, limit.OrderBytes)
	var body bytes.Buffer
	n, err := body.ReadFrom(io.LimitReader(source, smallBody))
	if n == smallBody {
		if busy := acquire(r.Context(), s.large); busy != nil {
			return busy
		}
		defer func() { <-s.large }()
		_, err = body.ReadFrom(source)
	}
	if _, over := errors.AsType[*http.MaxBytesError](err); over {
		return tooLarge
	} else if err != nil {
		return fail(http.StatusBadRequest, "the body did not arrive whole")
	}
	return use(body.Bytes())
}

func (s *Server) health(w http.ResponseWriter, _ *http.Request) *failure {
	body := struct {
		Status     string `json:"status"`
		QueueDepth int    `json:"queue_depth"`
		SetAside   int    `json:"set_aside"`
		Stalled    bool   `json:"stalled"`
	}{Status: "ok", Stalled: s.stalled.Load()}
	if s.Spool != nil {
		body.QueueDepth, body.SetAside = s.Spool.Depth()
	}
	web.WriteJSON(w, http.StatusOK, body)
	return nil
}
