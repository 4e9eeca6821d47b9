// Package server renders receipts over HTTP, and prints a shop's sales, which it
// asks for or which a webhook delivers. Its logs hold no order's content and no secret.
package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"sync"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/builder/order"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/counter"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/render"
)

const (
	// waitingPerWorker is how many renders may queue before the answer is 503.
	waitingPerWorker = 32
	readTimeout      = 30 * time.Second
)

// Config is everything that a server is started with.
type Config struct {
	Renderer  receiptgen.Renderer
	Templates map[string]*render.Template // that a request may name, beside the built-in ones
	Strict    bool                        // a warning fails the receipt
	Workers   int
	Token     string // for /render and the page; none is needed where it is empty
	Log       *slog.Logger

	Spool       *spool.Spool // nil where nothing is printed
	Secret      string       // the webhook is off where it is empty
	Shop        *shop.Client // nil where the shop is not asked
	PollEvery   time.Duration
	PrintOn     []string // the statuses at which an order prints
	Destination Destination
	RetryPause  time.Duration // the first wait for a printer that is off
}

// Server is the HTTP service.
type Server struct {
	Config
	admitted, working chan struct{}
	renders, webhooks intake // apart, so that renders never crowd a delivery out
	parsing           sync.Mutex
	queueing          sync.Mutex
	sending           sync.Mutex // held while a job or a question has the printer
	state             state
	started           time.Time
	page              *counter.Page // nil without a spool
}

// New returns a server.
func New(config Config) *Server {
	s := &Server{
		Config: config, started: time.Now(),
		admitted: make(chan struct{}, config.Workers*waitingPerWorker), working: make(chan struct{}, config.Workers),
	}
	if s.Spool != nil {
		s.page = s.newPage()
	}
	if s.Spool != nil && s.Destination.Printer != nil {
		s.followPrinter()
	}
	return s
}

// Run serves and prints until ctx is done. What is under way then is finished.
func (s *Server) Run(ctx context.Context, listener net.Listener) error {
	ctx, stop := context.WithCancel(ctx)
	var background sync.WaitGroup
	defer background.Wait()
	defer stop()
	s.Log.Info("listening", "address", "http://"+listener.Addr().String(), "webhook", s.Secret != "", "shop", s.Shop != nil)
	defer s.Log.Info("stopping")
	if s.Spool != nil {
		if err := s.Spool.CheckDisk(); err != nil {
			s.Log.Error("the spool cannot be written; what it holds prints, but it takes no sale until it has room", "error", err)
		}
		background.Go(func() { s.drain(ctx) })
		background.Go(func() { s.Spool.AnswerRequests(ctx) })
	}
	if s.Spool != nil && s.Destination.Printer != nil {
		background.Go(func() { s.watchPrinter(ctx) })
	}
	if s.Shop != nil {
		background.Go(func() { s.watchShop(ctx) })
	}
	return web.Serve(ctx, &http.Server{
		Handler: s, ErrorLog: slog.NewLogLogger(s.Log.Handler(), slog.LevelWarn), ConnState: new(connections).follow,
		MaxHeaderBytes: 16 << 10, ReadHeaderTimeout: 5 * time.Second, ReadTimeout: readTimeout,
		WriteTimeout: 4 * readTimeout, IdleTimeout: 2 * readTimeout,
	}, listener)
}

// failure is an error with its HTTP status.
type failure struct {
	status int
	error
}

func (f *failure) Unwrap() error { return f.error }

func fail(status int, message string) *failure { return &failure{status, errors.New(message)} }

var errBusy = fail(http.StatusServiceUnavailable, "too much work at once; try again")

// route is a path with its one method.
type route struct {
	name, method string
	handle       func(http.ResponseWriter, *http.Request) *failure
}

func (s *Server) route(r *http.Request) route {
	switch path := r.URL.Path; {
	case path == "/render":
		return route{path, http.MethodPost, s.render}
	case path == "/webhook" && s.Secret != "":
		return route{path, http.MethodPost, s.webhook}
	case path == "/healthz":
		return route{path, http.MethodGet, s.health}
	case path == "/healthz/printing":
		return route{path, http.MethodGet, s.printingHealth}
	case path == "/metrics":
		return route{path, http.MethodGet, s.metrics}
	}
	return route{"other", r.Method, func(http.ResponseWriter, *http.Request) *failure { // a path could hold anything
		return fail(http.StatusNotFound, "no such route")
	}}
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	started := time.Now()
	w.Header().Set("X-Content-Type-Options", "nosniff")
	if printer := s.Destination.handlerAt(r.URL.Path); printer != nil {
		printer.ServeHTTP(w, r)
		return
	}
	if s.page != nil && counter.Serves(r.URL.Path) {
		s.page.ServeHTTP(w, r)
		return
	}
	route := s.route(r)
	failed := fail(http.StatusMethodNotAllowed, "use "+route.method)
	if r.Method == route.method || r.Method == http.MethodHead && route.method == http.MethodGet {
		failed = route.handle(w, r)
	} else {
		w.Header().Set("Allow", route.method)
	}
	status := http.StatusOK
	if failed != nil {
		status = failed.status
		writeFailure(w, failed)
	}
	if !strings.HasPrefix(route.name, "/healthz") && route.name != "/metrics" {
		s.state.count(fmt.Sprintf(`receiptgen_requests_total{route=%q,status="%d"}`, route.name, status))
		s.Log.Info("request", "route", route.name, "status", status, "ms", time.Since(started).Milliseconds())
	}
}

func writeFailure(w http.ResponseWriter, failed *failure) {
	body := struct {
		Error string `json:"error"`
		Path  string `json:"path,omitempty"`
	}{Error: failed.Error()}
	if at, ok := errors.AsType[*order.FieldError](failed); ok {
		body.Path = at.Path
	}
	if failed.status == http.StatusServiceUnavailable {
		w.Header().Set("Retry-After", "1")
	}
	web.WriteJSON(w, failed.status, body)
}
