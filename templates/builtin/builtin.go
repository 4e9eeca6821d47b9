// Package builtin embeds the files beside it, which are the built-in templates.
// Package templates loads them.
package builtin

import "embed"

// Files holds the templates, the parts that they share, and their colours.
//
//go:embed *.tmpl parts colours.txt starters
var Files embed.FS
