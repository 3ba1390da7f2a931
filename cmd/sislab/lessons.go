package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"sislab/cmd/sislab/internal/console"
	"sislab/sim/study"
	"sislab/web/lesson"
)

func lessonsCommand() *cobra.Command {
	var slugs []string
	for _, l := range lesson.All() {
		slugs = append(slugs, l.Slug)
	}
	var paperSize bool
	cmd := &cobra.Command{
		Use:   "lessons [LESSON...]",
		Short: "Rerun the lessons' studies, and set the papers' values beside ours",
		Long: `Rerun the lessons' studies, and print the papers' values beside ours as a
Markdown table. With no lesson named, all are run: ` + "\n" + strings.Join(slugs, ", ") + ".",
		Example: `  sislab lessons                        all, at the classroom size
  sislab lessons threshold --paper      the first, at the paper's size`,
		ValidArgs: slugs,
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				args = slugs
			}
			var chosen []lesson.Lesson
			for _, slug := range args {
				l, ok := lesson.Find(slug)
				if !ok {
					return fmt.Errorf("there is no lesson %q: choose from %s", slug, strings.Join(slugs, ", "))
				}
				chosen = append(chosen, l)
			}
			return rerun(cmd.Context(), chosen, paperSize, cmd.OutOrStdout(), console.New(cmd.ErrOrStderr()))
		},
	}
	cmd.Flags().BoolVar(&paperSize, "paper", false, "run at the paper size, which takes minutes to hours per lesson")
	return cmd
}

// rerun prints each lesson's rows as soon as it has finished.
func rerun(ctx context.Context, lessons []lesson.Lesson, paperSize bool, out io.Writer, progress *console.Console) error {
	engine := study.NewEngine(study.Config{})
	rows := "| Lesson | Quantity | Source | Paper | Ours | Verdict | Note |\n| --- | --- | --- | --- | --- | --- | --- |\n"
	for _, l := range lessons {
		began := time.Now()
		results, err := runLesson(ctx, engine, l, paperSize, progress)
		if err != nil {
			return fmt.Errorf("lesson %d: %w", l.Number, err)
		}
		progress.Say("Lesson %d, %s: %.1f s", l.Number, l.Title, time.Since(began).Seconds())
		for _, f := range l.Outcome(results...).Findings {
			rows += fmt.Sprintf("| %d | %s |\n", l.Number, strings.Join([]string{f.Quantity, f.Source, f.Paper, f.Ours, f.Verdict, f.Note}, " | "))
		}
		if _, err := io.WriteString(out, rows); err != nil {
			return err
		}
		rows = ""
	}
	return nil
}

// runLesson runs a lesson's studies side by side, as its page does.
func runLesson(ctx context.Context, engine *study.Engine, l lesson.Lesson, paperSize bool, progress *console.Console) (results []*study.Result, err error) {
	studies, err := l.Studies(paperSize)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer progress.Status("")
	var runs []*study.Run
	for _, s := range studies {
		runs = append(runs, engine.Start(ctx, s, nil))
	}
	frames := time.NewTicker(time.Second / 4)
	defer frames.Stop()
	for len(results) < len(runs) {
		run := runs[len(results)]
		select {
		case <-frames.C:
			progress.Progress(run.Progress())
		case <-run.Done():
			if err := run.Err(); err != nil {
				return nil, err
			}
			results = append(results, run.Result())
		}
	}
	return results, nil
}
