package server

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"strings"
	"time"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/jsontree"
	"github.com/receiptgen/receiptgen/receipt"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

func (s *Server) render(w http.ResponseWriter, r *http.Request) *failure {
	if s.Token != "" && !web.IsSecret(r.Header.Get("Authorization"), "Bearer "+s.Token) {
		w.Header().Set("WWW-Authenticate", "Bearer")
		return fail(http.StatusUnauthorized, "send the header Authorization: Bearer, with the server's RECEIPTGEN_TOKEN")
	}
	renderer, err := s.choose(r.Context(), r.URL.Query())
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
		receipt, err := s.renderInTurn(r.Context(), renderer, body)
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
		w.Header().Set("Content-Type", renderer.Format().MediaType())
		w.Header().Set("Content-Security-Policy", "sandbox")
		w.Header().Set("Content-Length", strconv.Itoa(len(receipt.Output)))
		_, _ = w.Write(receipt.Output) // only a client that has gone can fail it
		return nil
	})
}

// renderInTurn waits a while for a free core.
func (s *Server) renderInTurn(ctx context.Context, renderer receiptgen.Renderer, body []byte) (rendered, error) {
	select {
	case s.working <- struct{}{}:
		defer func() { <-s.working }()
		return renderOrder(ctx, renderer, body)
	case <-ctx.Done():
	case <-time.After(readTimeout / 2):
	}
	return rendered{}, errBusy
}

func (s *Server) strictly(receipt rendered) error {
	if s.Strict && len(receipt.Warnings) > 0 {
		return errors.New(strings.Join(receipt.Warnings, "; "))
	}
	return nil
}

// choose never lets a request name a file.
func (s *Server) choose(ctx context.Context, query url.Values) (renderer receiptgen.Renderer, err error) {
	renderer = s.Renderer
	options := &renderer.Options
	format, einvoice := render.Format(query.Get("format")), render.EInvoice(query.Get("einvoice"))
	if einvoice != "" || (format != "" && format != renderer.Format()) {
		options.Raster = false
		options.Format = ""
		options.EInvoice = einvoice
	}
	options.Format = cmp.Or(format, options.Format)
	if einvoice != "" && s.Renderer.Options.EInvoice == "" { // the server's own templates are for receipts
		renderer.Templates = nil
		renderer.Copies = 1
	}
	if query.Has("refund") {
		if renderer.Refund, err = refundNamed(query.Get("refund")); err != nil {
			return renderer, err
		}
	}
	if name := query.Get("template"); name != "" {
		renderer.Templates = nil
		if renderer.Template, err = s.templateNamed(name); err != nil {
			return renderer, err
		}
	}
	_, err = renderer.NewDocument(ctx, io.Discard)
	return renderer, err
}

func refundNamed(text string) (int64, error) {
	if text == "last" {
		return receiptgen.LastRefund, nil
	}
	id, err := strconv.ParseInt(text, 10, 64)
	if err != nil || id <= 0 {
		return 0, fmt.Errorf("refund: %.40q is neither a refund's id nor last", text)
	}
	return id, nil
}

func (s *Server) templateNamed(name string) (*render.Template, error) {
	if template := s.Templates[name]; template != nil {
		return template, nil
	}
	if templates.IsFile(name) {
		return nil, fmt.Errorf("no template %.80q: only built-in ones and those given at start can be named", name)
	}
	return templates.Load(name)
}

// rendered is one order's receipt.
type rendered struct {
	Data     *receipt.Data
	Output   []byte
	Warnings []string
}

func renderOrder(ctx context.Context, renderer receiptgen.Renderer, body []byte) (rendered, error) {
	data, err := renderer.Build(body)
	if err != nil {
		return rendered{}, err
	}
	var out bytes.Buffer
	warnings, err := renderer.RenderData(ctx, &out, data)
	return rendered{Data: data, Output: out.Bytes(), Warnings: warnings}, err
}
