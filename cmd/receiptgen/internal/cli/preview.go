package cli

import (
	"cmp"
	"fmt"
	"net"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/output"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/preview"
	"github.com/receiptgen/receiptgen/cmd/receiptgen/internal/web"
	"github.com/receiptgen/receiptgen/internal/orderfile"
	"github.com/receiptgen/receiptgen/templates"
)

func (a *app) previewCommand() *cobra.Command {
	var store storeFlags
	var paper paperFlags
	var now timeFlag
	var address, couponsFile string
	command := &cobra.Command{
		Use:   "preview [TEMPLATE] [INPUT...]",
		Short: "Show a template in the browser, redrawn on every save",
		Long: `Serve a page on this machine that shows a template with sample orders and
your own, and redraws whenever the template, an order or the store file is saved.

With no arguments it shows the built-in templates.`,
		Example: "  receiptgen preview\n  receiptgen preview shop.xml.tmpl order.json --store store.yaml",
		RunE: func(command *cobra.Command, args []string) (err error) {
			config := preview.Config{Inputs: args, StoreFile: store.file}
			if len(args) > 0 && !orderfile.Is(args[0]) && !output.IsFolder(args[0]) {
				config.Template = args[0]
				config.Inputs = args[1:]
			}
			if config.Options, err = paper.load(command); err != nil {
				return err
			}
			a.lendBrowser(&config.Options)
			config.Options.Now = now.Time
			if config.Coupons, err = readCoupons(couponsFile); err != nil {
				return err
			}
			if err := checkPreviewFiles(&config, &store); err != nil {
				return err
			}
			config.Overrides = store.overrides
			if address = onLoopback(address); !web.IsLoopback(address) {
				return usagef("--listen: the preview shows orders to anyone who asks, so it listens on loopback only")
			}
			listener, err := net.Listen("tcp", address)
			if err != nil && !command.Flags().Changed("listen") { // another preview is open
				listener, err = net.Listen("tcp", "127.0.0.1:0")
			}
			if err != nil {
				return err
			}
			ctx, stop := interruptible()
			defer stop()
			fmt.Fprintf(a.stdout, "The preview is at http://%s/ until Ctrl-C.\n", listener.Addr())
			return preview.Run(ctx, listener, config)
		},
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&address, "listen", "127.0.0.1:7878", "the loopback `ADDRESS` to serve on")
	flags.StringVar(&couponsFile, "coupons", "", "a JSON `FILE` of coupon definitions to try")
	store.addAll(command)
	paper.addAll(command)
	flags.Var(&now, "now", "the `TIME` of printing, in RFC 3339")
	return command
}

// onLoopback reads 8080 and :8080 as a port of this machine alone.
func onLoopback(address string) string {
	if port := strings.TrimPrefix(address, ":"); strings.Trim(port, "0123456789") == "" {
		return "127.0.0.1:" + port
	}
	return address
}

// checkPreviewFiles fails for what is not there. What is wrong inside a template shows in the page.
func checkPreviewFiles(config *preview.Config, store *storeFlags) error {
	if slices.Contains(config.Inputs, "-") || config.Template == "-" {
		return usagef("the preview watches files, and cannot read standard input")
	}
	paths := config.Inputs
	if templates.IsFile(config.Template) {
		paths = append([]string{config.Template}, paths...)
	} else if _, err := templates.Load(cmp.Or(config.Template, templates.Default)); err != nil {
		return err
	}
	for _, path := range paths {
		if _, err := os.Stat(path); err != nil {
			return err
		}
	}
	_, err := store.load()
	return err
}
