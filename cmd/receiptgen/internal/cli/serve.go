package cli

import (
	"log/slog"
	"net"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/server"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/spool"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/render"
	"github.com/receiptgen/receiptgen/templates"
)

const (
	tokenSetting  = "RECEIPTGEN_TOKEN"
	secretSetting = "RECEIPTGEN_WEBHOOK_SECRET"
)

type serveFlags struct {
	outputFlags
	address, spool     string
	templates, printOn []string
}

func (a *app) serveCommand() *cobra.Command {
	var f serveFlags
	command := &cobra.Command{
		Use:   "serve",
		Short: "Render over HTTP, and print each sale from a shop's webhook",
		Long: `Render over HTTP, and print each sale from a shop's webhook.

  POST /render?format=&template=   answers an order with its receipt
  POST /webhook                    takes WooCommerce's deliveries
  GET  /healthz                    gives the queue's depth

` + tokenSetting + ` is the bearer token for /render, and is required off loopback.
` + secretSetting + ` turns the webhook on, which needs --spool, and
--printer or -o DIR/.`,
		Example: "  receiptgen serve\n  receiptgen serve --spool spool --store store.yaml --printer tcp://printer.local",
		Args:    arguments(0, 0, "no arguments"),
		RunE: func(command *cobra.Command, _ []string) error {
			config, err := f.config(command)
			if err != nil {
				return err
			}
			config.Log = slog.New(slog.NewJSONHandler(a.stderr, nil))
			if f.spool != "" {
				if config.Spool, err = spool.Open(f.spool, spool.DefaultLimits); err != nil {
					return err
				}
				defer config.Spool.Close()
			}
			ctx, stop := interruptible()
			defer stop()
			listener, err := net.Listen("tcp", f.address)
			if err != nil {
				return err
			}
			return server.New(config).Run(ctx, listener)
		},
	}
	flags := command.Flags()
	flags.StringVar(&f.address, "listen", "127.0.0.1:8080", "the `ADDRESS` to serve on")
	flags.StringVar(&f.spool, "spool", "", "the `DIR` that keeps orders until they are printed")
	flags.StringSliceVar(&f.printOn, "print-on", []string{"processing", "completed"}, "the `STATUSES` at which an order prints")
	flags.StringArrayVarP(&f.templates, "template", "t", []string{templates.Default}, "a built-in `NAME` or a file; repeatable, and the first is the default")
	f.add(command, "the `DIR` that gets a file for each delivered order")
	return command
}

func (f *serveFlags) config(command *cobra.Command) (config server.Config, err error) {
	config = server.Config{
		Token: os.Getenv(tokenSetting), Secret: os.Getenv(secretSetting), Strict: f.strict, PrintOn: f.printOn,
		RetryPause: 250 * time.Millisecond, Templates: map[string]*render.Template{},
	}
	switch hasDestination := f.printer != "" || f.output != "" && f.output != "-"; {
	case !web.IsLoopback(f.address) && config.Token == "":
		return config, usagef("--listen %s is not loopback, so %s must be set", f.address, tokenSetting)
	case config.Secret != "" && f.spool == "":
		return config, usagef("%s is set, so the webhook needs --spool DIR to keep orders in", secretSetting)
	case f.spool != "" && !hasDestination:
		return config, usagef("--spool needs somewhere for the receipts: --printer, or -o DIR/")
	}
	if config.Pipeline, config.Destination.Printer, err = f.load(command, f.templates[0], ""); err != nil {
		return config, err
	}
	config.Workers, config.Destination.Folder = f.jobs, f.output
	if target := config.Destination.Printer; target != nil {
		target.Attempts = 1 // the queue does the retrying
	}
	for _, name := range f.templates {
		template, err := templates.Load(name)
		if err != nil {
			return config, err
		}
		stem, _, _ := strings.Cut(filepath.Base(name), ".")
		config.Templates[name], config.Templates[filepath.Base(name)], config.Templates[stem] = template, template, template
	}
	if f.output != "" && f.spool != "" {
		err = os.MkdirAll(f.output, 0o777)
	}
	return config, err
}
