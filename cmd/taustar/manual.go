package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// manualCommand prints one man page for all commands. cobra's own generator
// makes a page for each, and would bring a Markdown renderer into the binary.
func manualCommand() *cobra.Command {
	return &cobra.Command{
		Use: "man", Short: "Print the man page", Example: "  taustar man > taustar.1", Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			root := cmd.Root()
			var page strings.Builder
			fmt.Fprintf(&page, ".TH TAUSTAR 1 \"\" \"taustar %s\"\n.SH NAME\ntaustar \\- %s\n.SH DESCRIPTION\n", roff(version), roff(root.Short))
			describeCommand(&page, root)
			page.WriteString(".SH COMMANDS\n")
			for _, sub := range root.Commands() {
				if sub.IsAvailableCommand() {
					fmt.Fprintf(&page, ".SS %s\n", sub.Name())
					describeCommand(&page, sub)
				}
			}
			_, err := io.WriteString(cmd.OutOrStdout(), page.String())
			return err
		},
	}
}

var roffEscapes = strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "\n\n", "\n.PP\n", "\n.", "\n\\&.")

func roff(text string) string { return roffEscapes.Replace(text) }

func describeCommand(page *strings.Builder, cmd *cobra.Command) {
	fmt.Fprintf(page, ".B %s\n.PP\n%s\n", roff(cmd.UseLine()), roff(strings.TrimSpace(cmp.Or(cmd.Long, cmd.Short+"."))))
	cmd.LocalFlags().VisitAll(func(f *pflag.Flag) {
		value, usage := pflag.UnquoteUsage(f)
		name := "--" + f.Name
		if f.Shorthand != "" {
			name = "-" + f.Shorthand + ", " + name
		}
		fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(name), roff(value), roff(usage))
	})
	if cmd.Example != "" {
		fmt.Fprintf(page, ".PP\n.nf\n%s\n.fi\n", roff(cmd.Example))
	}
}
