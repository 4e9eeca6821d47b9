package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"log/slog"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/server"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/shop"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/filename"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/render/chromium"
	"github.com/receiptgen/receiptgen/templates"
)

const (
	tokenSetting         = "RECEIPTGEN_TOKEN"
	secretSetting        = "RECEIPTGEN_WEBHOOK_SECRET"
	printerSecretSetting = "RECEIPTGEN_PRINTER_SECRET"
)

type serveFlags struct {
	outputFlags
	address, spool, shop string
	poll                 time.Duration
	templates, printOn   []string
}

func (a *app) serveCommand() *cobra.Command {
	var f serveFlags
	command := &cobra.Command{
		Use:   "serve",
		Short: "Print each sale of a shop, and render over HTTP",
		Long: `Print each sale of a shop, and render over HTTP.

To print, it needs --spool, then --printer or -o DIR/, and a source of orders:
  --shop URL   asks the shop, as ` + shop.UserSetting + ` and ` + shop.PasswordSetting + `
  a webhook    is taken once ` + secretSetting + ` is set

  GET  /                           is the page on which staff see and mend the queue
  POST /render?format=&template=   answers an order with its receipt; also einvoice=
  POST /webhook                    takes WooCommerce's deliveries
  GET  /healthz, /metrics          report on the queue, the printer and the shop
  GET  /healthz/printing           is 503 while a sale is not on paper
       /cloudprnt/SECRET           is where a Star printer fetches its jobs, with
                                   --printer cloudprnt and ` + printerSecretSetting + `

` + tokenSetting + ` is the page's password and the bearer token for /render.
It is required off loopback.`,
		Example: "  receiptgen serve --shop https://shop.example --spool spool --printer tcp://printer.local\n  receiptgen serve",
		Args:    arguments(0, 0, "no arguments"),
		RunE:    func(command *cobra.Command, _ []string) error { return a.serve(command, &f) },
	}
	flags := command.Flags()
	flags.StringVar(&f.shop, "shop", "", "ask the shop at `URL` for new and changed orders")
	flags.DurationVar(&f.poll, "poll", 3*time.Second, "the `TIME` between two questions to the shop")
	flags.StringVar(&f.spool, "spool", "", "the `DIR` that keeps orders until they are printed")
	flags.StringSliceVar(&f.printOn, "print-on", []string{"processing", "completed"}, "the `STATUSES` at which an order prints")
	flags.StringVar(&f.address, "listen", "127.0.0.1:8080", "the `ADDRESS` to serve on")
	flags.StringArrayVarP(&f.templates, "template", "t", []string{templates.Default},
		"a built-in `NAME` or a file, or several with commas; those of a further -t are only for /render")
	f.add(command, "the `DIR` that gets a file for each sale")
	return command
}

func (a *app) serve(command *cobra.Command, f *serveFlags) error {
	config, err := a.serverConfig(command, f)
	if err != nil {
		return err
	}
	ctx, stop := interruptible()
	defer stop()
	if err := tryTemplates(ctx, &config); err != nil {
		return err
	}
	if f.spool != "" {
		if config.Spool, err = spool.Open(f.spool, spool.DefaultLimits); err != nil {
			return err
		}
		defer config.Spool.Close()
	}
	listener, err := net.Listen("tcp", f.address)
	if err != nil {
		return err
	}
	return server.New(config).Run(ctx, listener)
}

// check refuses the settings with which nothing could ever print.
func (f *serveFlags) check(config *server.Config) error {
	switch hasDestination := f.printer.target != "" || f.output != "" && f.output != "-"; {
	case !web.IsLoopback(f.address) && config.Token == "":
		return usagef("--listen %s is not loopback, so %s must be set", f.address, tokenSetting)
	case config.Secret != "" && f.spool == "":
		return usagef("%s is set, so the webhook needs --spool DIR to keep orders in", secretSetting)
	case f.shop != "" && f.spool == "":
		return usagef("--shop needs --spool DIR to keep orders in")
	case f.spool != "" && !hasDestination:
		return usagef("--spool needs somewhere for the receipts: --printer, or -o DIR/")
	case f.spool != "" && f.shop == "" && config.Secret == "":
		return usagef("--spool needs a source of orders: --shop URL, or %s for a webhook", secretSetting)
	case f.printer.target == "cloudprnt" && f.spool == "":
		return usagef("--printer cloudprnt offers the jobs of a spool, so it needs --spool DIR")
	case len(config.PrintOn) == 0:
		return usagef("--print-on needs at least one status")
	case f.poll < 10*time.Millisecond:
		return usagef("--poll: %v is too short; use a time such as 3s", f.poll)
	}
	return nil
}

func (a *app) serverConfig(command *cobra.Command, f *serveFlags) (config server.Config, err error) {
	config = server.Config{
		Token: os.Getenv(tokenSetting), Secret: os.Getenv(secretSetting), Log: slog.New(slog.NewJSONHandler(a.stderr, nil)),
		Strict: f.strict, PrintOn: statuses(f.printOn...), PollEvery: f.poll, RetryPause: 250 * time.Millisecond,
	}
	if err := f.check(&config); err != nil {
		return config, err
	}
	if !command.Flags().Changed("template") {
		f.templates = []string{strings.Join(f.defaultTemplates(false), ",")}
	}
	names := splitTemplates(f.templates[0])
	if f.printer.target == "cloudprnt" && (len(names) > 1 || f.copies > 1) { // a PNG holds one receipt
		*f.formats[render.Star] = true
	}
	config.Destination.Name = f.printer.target
	config.Renderer, config.Destination.Printer, err = a.load(command, &f.outputFlags, names, "")
	if err != nil {
		return config, err
	}
	config.Workers = f.jobs
	if config.Templates, err = templatesByName(f.templates, config.Renderer.Templates); err != nil {
		return config, err
	}
	if f.shop != "" {
		warn := func(message string) { config.Log.Warn(message) }
		delayed := func(wait time.Duration) {
			config.Log.Warn("the shop asks for a wait (Retry-After)", "seconds", wait.Seconds())
		}
		if config.Shop, err = newShopClient(shop.Config{URL: f.shop, Timeout: shopTimeout, Warn: warn, Delayed: delayed}); err != nil {
			return config, err
		}
	}
	return config, f.prepareDestination(&config)
}

// templatesByName lets a request name a file by its path, its name or its stem.
// Those of the first list are loaded already.
func templatesByName(lists []string, loaded []*render.Template) (map[string]*render.Template, error) {
	byName := map[string]*render.Template{}
	add := func(name string, template *render.Template) {
		byName[name] = template
		byName[filepath.Base(name)] = template
		byName[filename.Kind(name)] = template
	}
	for i, name := range splitTemplates(lists[0]) {
		add(name, loaded[i])
	}
	for _, list := range lists[1:] {
		for _, name := range splitTemplates(list) {
			template, err := templates.Load(name)
			if err != nil {
				return nil, err
			}
			add(name, template)
		}
	}
	return byName, nil
}

func (f *serveFlags) prepareDestination(config *server.Config) error {
	secret := os.Getenv(printerSecretSetting)
	config.Destination.Secret = secret
	target := config.Destination.Printer
	if target == nil {
		config.Destination.Folder = f.output
		if f.spool == "" {
			return nil
		}
		return os.MkdirAll(f.output, 0o777)
	}
	target.Attempts = 1 // the queue does the retrying
	if target.Handler() == nil {
		return nil
	}
	if secret == "" || url.PathEscape(secret) != secret {
		return usagef("--printer cloudprnt needs %s, in letters and digits, to end the printer's address", printerSecretSetting)
	}
	config.Renderer.Options.Raster = true
	return nil
}

// tryTemplates returns an error for a template that renders none of the sample orders.
func tryTemplates(ctx context.Context, config *server.Config) error {
	if err := trySamples(ctx, config.Renderer, config.Strict); err != nil {
		return err
	}
	tried := slices.Clone(config.Renderer.Templates)
	for _, template := range config.Templates {
		if slices.Contains(tried, template) { // each has several names
			continue
		}
		tried = append(tried, template)
		if err := trySamples(ctx, receiptgen.Renderer{Template: template, Store: config.Renderer.Store}, false); err != nil {
			return err
		}
	}
	return nil
}

func trySamples(ctx context.Context, renderer receiptgen.Renderer, strict bool) (first error) {
	samples, _ := fs.Glob(templates.Samples(), "*.json") // embedded
	switch {                                             // the samples lack what an e-invoice or a message needs
	case renderer.Format() == render.EML:
		renderer.Options.Format = render.HTML
	case renderer.Options.EInvoice != "":
		renderer.Options.Format = render.PDF
	}
	renderer.Options.EInvoice = ""
	for _, name := range samples {
		sample, _ := fs.ReadFile(templates.Samples(), name)
		warnings, err := renderer.Render(ctx, io.Discard, sample)
		if err == nil && strict && len(warnings) > 0 {
			err = errors.New(warnings[0] + "; with --strict, nothing would print")
		}
		if err == nil || errors.Is(err, chromium.ErrBrowser) {
			return err
		}
		first = cmp.Or(first, err)
	}
	return first
}
