package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

func completer(choices func() []string, directive cobra.ShellCompDirective) cobra.CompletionFunc {
	return func(_ *cobra.Command, _ []string, typed string) ([]string, cobra.ShellCompDirective) {
		return slices.DeleteFunc(choices(), func(choice string) bool { return !strings.HasPrefix(choice, typed) }), directive
	}
}

// complete offers choices for a flag. Where none match, the shell offers files.
func complete(cmd *cobra.Command, flag string, choices func() []string) {
	register(cmd, flag, completer(choices, cobra.ShellCompDirectiveDefault))
}

func register(cmd *cobra.Command, flag string, f cobra.CompletionFunc) {
	_ = cmd.RegisterFlagCompletionFunc(flag, f) // it fails only for a flag that does not exist
}

func (a *app) presetCompletions() (names []string) {
	for _, p := range a.library.Summaries() {
		names = append(names, p.Name+"\t"+p.Note)
	}
	return names
}

func (a *app) modelCompletions() (names []string) {
	for _, m := range a.library.Models() {
		names = append(names, m.Name+"\t"+m.Title)
	}
	return names
}

// completeParameters offers those of the model that the other flags name.
func (s *setting) completeParameters(flag string) {
	register(s.cmd, flag, func(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
		return completer(func() (names []string) {
			if p, err := s.named(args); err == nil {
				for _, parameter := range p.Model.Parameters {
					names = append(names, parameter.Name+"=\t"+parameter.About)
				}
			}
			return names
		}, cobra.ShellCompDirectiveNoSpace|cobra.ShellCompDirectiveNoFileComp)(cmd, args, typed)
	})
}
