package verify

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/setcover/setcover/cmd/setcover/internal/console"
	"github.com/setcover/setcover/cmd/setcover/internal/source"
	"github.com/setcover/setcover/internal/base/option"
	"github.com/setcover/setcover/internal/formats"
	"github.com/setcover/setcover/internal/formats/codec"
	"github.com/setcover/setcover/lp/exchange"
	"github.com/setcover/setcover/spec"
	"github.com/setcover/setcover/spec/format"
)

// readInstance also verifies a certificate. If that is for the file as an earlier release
// read it, then so is the instance.
func (v *verification) readInstance(ctx context.Context, path string) (source.Input, error) {
	if v.CertPath == "" || v.DualPath != "" {
		return source.Read(ctx, path, v.Instance)
	}
	var instanceCopy, certificateCopy source.Copy
	today, err := source.ReadKeeping(ctx, path, v.Instance, &instanceCopy)
	if ctx.Err() != nil || instanceCopy.Name == "" {
		return today, err
	}
	todaysFormat, in := "", &spec.Instance{}
	if err == nil {
		todaysFormat, in = today.Format, today.Instance
	}
	limits := format.Limits(v.Instance.Limits)
	v.proof, v.proofError = source.With(ctx, v.CertPath, func(r io.Reader, name string) (exchange.Proof, error) {
		return exchange.VerifyCertificate(certificateCopy.Through(r, name), name, in, limits)
	})
	if !errors.Is(v.proofError, exchange.ErrRefuted) {
		return today, err
	}
	content, contentError := instanceCopy.Bytes()
	certificate, certificateError := certificateCopy.Bytes()
	if errors.Join(contentError, certificateError) != nil {
		return today, err
	}
	for file := range formats.Earlier(content, instanceCopy.Name, v.Instance, todaysFormat) {
		if proof, wrong := exchange.VerifyCertificate(bytes.NewReader(certificate), v.CertPath, file.Instance, limits); wrong == nil {
			v.proof, v.proofError = proof, nil
			return asEarlier(file, instanceCopy.Name, err == nil)
		}
	}
	return today, cmp.Or(ctx.Err(), err)
}

func asEarlier(file *codec.File, name string, isStillRead bool) (source.Input, error) {
	now := "Today the file is refused"
	if isStillRead {
		now = "Today the file is read in another way"
	}
	warning := fmt.Sprintf("The certificate is for the file as an earlier release read it, as %s, and so is this verdict. "+
		"%s, so that may not be the instance that you mean: see setcover info.", file.Format, now)
	file.Spell(option.AsFlags)
	file.Notes, file.Warnings = append(file.Notes, warning), []string{warning}
	return source.Input{File: file, Name: name}, console.Warn(warning)
}
