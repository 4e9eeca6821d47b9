package server

import (
	"cmp"
	"context"
	"crypto/subtle"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/internal/pipeline"
	"github.com/receiptgen/receiptgen/templates"
)

func (s *Server) render(w http.ResponseWriter, r *http.Request) *failure {
	if s.Token != "" && subtle.ConstantTimeCompare([]byte(r.Header.Get("Authorization")), []byte("Bearer "+s.Token)) != 1 {
		w.Header().Set("WWW-Authenticate", "Bearer")
		return fail(http.StatusUnauthorized, "send the header Authorization: Bearer, with the server's RECEIPTGEN_TOKEN")
	}
	p, err := s.choose(r.URL.Query())
	if err != nil {
		return &failure{http.StatusBadRequest, err}
	}
	select {
	case s.admitted <- struct{}{}:
		defer func() { <-s.admitted }()
	default:
		return errBusy
	}
	return s.renders.withBody(w, r, func(body []byte) *failure {
		receipt, err := s.renderInTurn(r.Context(), &p, body)
		if errors.Is(err, errBusy) {
			return errBusy
		}
		if _, broken := errors.AsType[*jsontree.SyntaxError](err); broken {
			return &failure{http.StatusBadRequest, err}
		}
		if err = cmp.Or(err, s.strictly(receipt)); err != nil {
			return &failure{http.StatusUnprocessableEntity, err}
		}
		for _, warning := range receipt.Warnings[:min(len(receipt.Warnings), 10)] {
			w.Header().Add("X-Receiptgen-Warning", strconv.QuoteToASCII(warning))
		}
		w.Header().Set("Content-Type", p.Format().MediaType)
		w.Header().Set("Content-Security-Policy", "sandbox")
		w.Header().Set("Content-Length", strconv.Itoa(len(receipt.Output)))
		_, _ = w.Write(receipt.Output) // only a client that has gone can fail it
		return nil
	})
}

// renderInTurn waits a while for a free core.
func (s *Server) renderInTurn(ctx context.Context, p *pipeline.Pipeline, body []byte) (pipeline.Receipt, error) {
	select {
	case s.working <- struct{}{}:
		defer func() { <-s.working }()
		return p.Run(ctx, body)
	case <-ctx.Done():
	case <-time.After(readTimeout / 2):
	}
	return pipeline.Receipt{}, errBusy
}

func (s *Server) strictly(receipt pipeline.Receipt) error {
	if s.Strict && len(receipt.Warnings) > 0 {
		return errors.New(strings.Join(receipt.Warnings, "; "))
	}
	return nil
}

// choose never lets a request name a file.
func (s *Server) choose(query url.Values) (p pipeline.Pipeline, err error) {
	p = s.Pipeline
	if name := query.Get("format"); name != "" {
		format, err := pipeline.FindFormat(name)
		if err != nil {
			return p, err
		}
		p.Options.Raster = p.Options.Raster && format.Name == s.Pipeline.Format().Name
		p.Options.Format = format.Name
	}
	switch name := query.Get("template"); {
	case name == "":
	case s.Templates[name] != nil:
		p = p.With(s.Templates[name])
	case templates.IsFile(name):
		return p, fmt.Errorf("no template %.80q: only built-in ones and those given at start can be named", name)
	default:
		template, err := templates.Load(name)
		if err != nil {
			return p, err
		}
		p = p.With(template)
	}
	return p, p.Check()
}
