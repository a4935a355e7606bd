import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { ROOT } from '../../scripts/lib/host.mjs';
import { refindLine } from '../../src/core/cues/refindLine.ts';
import { replacesLine } from '../../src/core/markers/textChanges.ts';
import { LANGUAGES } from '../../src/core/syntax/languages.ts';
import { Placer } from '../../src/core/syntax/placement.ts';
import { ID, readSyntaxFile, withMarker, withoutMarker } from '../support/placing.mjs';
import { textOf } from '../support/property.mjs';

/** `file language: text`, as it should be afterwards. ⏎ is a line break, § starts the cursor's line, and Ṁ is the marker. */
const PLACED = {
  'outside a literal': String.raw`
    a.py python: # Ṁ⏎Q = """⏎SELECT 1⏎§WHERE 1 = 1⏎"""
    a.py python: # Ṁ⏎Q = f"""{⏎§a}"""
    a.py python: # Ṁ⏎Q = re.compile(r"""⏎§ a # b⏎""", re.X)
    a.js javascript: // Ṁ⏎const s = ´⏎  one⏎§  two⏎´;
    a.sh shellscript: # Ṁ⏎cat <<EOF⏎{⏎§  "a": 1⏎}⏎EOF
    a.sh shellscript: # Ṁ⏎cat <<A <<'B' | wc⏎a⏎A⏎§b⏎B
    a.sh shellscript: # Ṁ⏎echo 'a⏎§b'
    a.sh shellscript: # Ṁ⏎a=$(( 1 +⏎§2 ))
    a.sh shellscript: cat <<A⏎a⏎A⏎# Ṁ⏎§ls
    Dockerfile dockerfile: FROM scratch⏎# Ṁ⏎COPY <<EOT /a.json⏎§{"a": 1}⏎EOT
    a.yml yaml: # Ṁ⏎text: |⏎  one⏎§  two
    a.yml yaml: # Ṁ⏎text: >⏎§  one
    a.yml yaml: # Ṁ⏎text: one⏎§  two
    a.yml yaml: text: |⏎  one⏎# Ṁ⏎§b: 2
    a.yml yaml: a:⏎  # Ṁ⏎§  - b
    a.rb ruby: # Ṁ⏎q = <<~SQL⏎§  SELECT 1⏎SQL
    a.rb ruby: # Ṁ⏎a = %w[⏎§  b⏎]
    a.rb ruby: a⏎# Ṁ⏎__END__⏎§b
    a.pl perl: # Ṁ⏎print <<"A B";⏎§b⏎A B
    a.php php: <?php⏎// Ṁ⏎$a = <<<A⏎§b ?>⏎A;
    a.go go: // Ṁ⏎var a = ´⏎§b´
    a.rs rust: // Ṁ⏎let a = r#"⏎§b"#;
    a.cpp cpp: // Ṁ⏎auto a = R"x(⏎§b)x";
    a.cs csharp: // Ṁ⏎var a = @"⏎§b";
    a.java java: class A {⏎  // Ṁ⏎  String a = """⏎§  b""";⏎}
    a.kt plaintext: // Ṁ⏎val a = """⏎§b"""
    a.swift swift: // Ṁ⏎let a = """⏎§b⏎"""
    a.lua lua: -- Ṁ⏎a = [==[⏎§b]==]
    a.ps1 powershell: # Ṁ⏎$a = @"⏎§b⏎"@
    a.sql sql: -- Ṁ⏎SELECT $a$⏎§b$a$
    a.toml plaintext: # it's⏎# Ṁ⏎a = '''⏎§b'''
    a.tf plaintext: # Ṁ⏎a = <<-A⏎§  b⏎  A
    a.cmake plaintext: # Ṁ⏎set(a [=[⏎§b]=])
    .env dotenv: # Ṁ⏎A="b⏎§c"
    setup.cfg properties: [a]⏎# Ṁ⏎b =⏎  c⏎§  d
    Makefile makefile: # Ṁ⏎define A⏎§b⏎endef
    Makefile makefile: # Ṁ⏎define A⏎define B⏎endef⏎§b⏎endef
    Makefile makefile: ifdef A⏎# Ṁ⏎  define B⏎§b⏎  endef⏎endif
    a.php php: <?php⏎// Ṁ⏎__halt_compiler();⏎§data
    Makefile makefile: a:⏎# Ṁ⏎§⇥ls
    a.tex latex: % Ṁ⏎\begin{verbatim}⏎§a⏎\end{verbatim}
    a.jsx javascriptreact: <p>⏎  {/* Ṁ */}⏎  Hello⏎§  world⏎</p>
    a.html html: <!-- Ṁ -->⏎<script type="importmap">⏎{⏎§  "imports": {}⏎}⏎</script>
    a.html html: <!-- Ṁ -->⏎<textarea>⏎§a</textarea>
    a.html html: <!-- Ṁ -->⏎<pre>⏎§a</pre>
    a.xml xml: <a>⏎  <!-- Ṁ -->⏎  <b>one⏎§  two</b>⏎</a>
    a.pug jade: //- Ṁ⏎script.⏎  a()⏎§  b()`,
  'outside a comment or a tag': String.raw`
    a.html html: <!-- Ṁ -->⏎<p>See <a id="a"⏎§  href="b">x</a></p>
    a.html html: <p>⏎<!-- Ṁ -->⏎<a⏎ title="a > b"⏎§ href="x">
    a.html html: <!-- Ṁ -->⏎<!--⏎§<p>old</p>⏎-->
    a.html html: <!-- Ṁ -->⏎{% if a and⏎§b %}
    a.xml xml: <!-- Ṁ -->⏎<!-- <a>⏎§<b/> -->⏎<c/>
    a.css css: /* Ṁ */⏎/*⏎§ * About⏎ */⏎a { color: red }
    a.svelte plaintext: <!-- Ṁ -->⏎<a⏎ on:click={() => go()}⏎§ href="x">
    a.vue plaintext: <template>⏎<p>⏎  <!-- Ṁ -->⏎  <a⏎§    :b="c" />⏎</p>⏎</template>
    a.vue plaintext: <template>⏎<p>⏎<!-- Ṁ -->⏎<KeepAlive>⏎§<A />⏎</KeepAlive>⏎</p>⏎</template>
    a.vue plaintext: <!-- Ṁ -->⏎<i18n>⏎§{}⏎</i18n>
    a.svelte plaintext: <!-- Ṁ -->⏎<Card>⏎§</Card>
    a.hbs handlebars: {{!-- Ṁ --}}⏎{{a b="}}"⏎§  c=1}}
    a.hbs handlebars: {{! it's }} it's⏎{{!-- Ṁ --}}⏎§<p>
    a.j2 plaintext: {# Ṁ #}⏎{{ {"a": {"b": 1}} |⏎§  tojson }}
    a.mdx plaintext: {/* Ṁ */}⏎<A⏎⏎§b="c" />
    a.mdx plaintext: {/* Ṁ */}⏎{1 +⏎⏎§2}
    a.md markdown: <!-- Ṁ -->⏎{{< a >}}⏎⏎§b⏎⏎{{< /a >}}
    a.html.erb ruby: <%# Ṁ %>⏎<% if a &&⏎§b %>
    a.j2 plaintext: {# Ṁ #}⏎{% raw %}⏎§a⏎{% endraw %}
    a.yml.j2 plaintext: {# Ṁ #}⏎a: |⏎  {{ b }}⏎§  c`,
  'above a directive': String.raw`
    a.js javascript: // Ṁ⏎// eslint-disable-next-line no-debugger⏎§debugger;
    a.js javascript: // Ṁ⏎/* eslint-disable-next-line⏎ no-debugger */⏎§debugger;
    a.ts typescript: // Ṁ⏎// @ts-expect-error⏎// prettier-ignore⏎§a();
    a.jsx javascriptreact: <p>⏎  {/* Ṁ */}⏎  {/* eslint-disable-next-line a */}⏎§  <b />⏎</p>
    a.go go: // Ṁ⏎//go:embed a⏎§var a string
    a.go go: // Ṁ⏎// #include <a.h>⏎§import "C"
    a.go go: func Example() {⏎⇥// Ṁ⏎⇥// Output:⏎⇥// a⏎§}
    a.c c: // Ṁ⏎// NOLINTNEXTLINE⏎§int a;
    a.py python: # Ṁ⏎# pylint: disable-next=a⏎§a = 1
    a.py python: # Ṁ⏎# /// script⏎§# dependencies = []⏎# ///
    a.sh shellscript: ls⏎# Ṁ⏎# shellcheck disable=SC2086⏎§ls $a
    a.js javascript: // Ṁ⏎/* c8 ignore next 2 */⏎a();⏎§b();
    a.ts typescript: // Ṁ⏎// $ExpectType string⏎§a();
    a.js javascript: a =⏎// Ṁ⏎/* GraphQL */⏎§´b´
    a.c c: // Ṁ⏎// TRANSLATORS: a⏎§_("b");
    a.py python: # Ṁ⏎# pyre-fixme[1]: a⏎§a()
    a.rb ruby: # Ṁ⏎#: () -> void⏎§def a; end
    a.yml yaml: # Ṁ⏎# -- Help⏎§a: 1
    a.md markdown: <!-- Ṁ -->⏎# A⏎§{: .b}
    a.ps1 powershell: a⏎# Ṁ⏎# SIG # Begin signature block⏎§# a
    a.dart dart: // Ṁ⏎// ignore: a⏎§var a;
    a.md markdown: <!-- Ṁ -->⏎<!-- prettier-ignore -->⏎§a
    a.js javascript: // An ordinary comment.⏎// Ṁ⏎§a();`,
  'above a statement that goes on': String.raw`
    a.c c: x⏎// Ṁ⏎#define A \⏎ b \⏎§ c
    a.ps1 powershell: x⏎# Ṁ⏎ls ´⏎§ -a
    a.ps1 powershell: cd C:\⏎# Ṁ⏎§ls
    a.bat bat: @REM Ṁ⏎dir ^⏎§ /a
    a.tex latex: a \\⏎% Ṁ⏎§b`,
  'below what must stay first': String.raw`
    a shellscript: §#!/bin/sh⏎# Ṁ⏎ls
    a plaintext: §#!/usr/bin/env node⏎// Ṁ
    a.py python: §#!/bin/python⏎# -*- coding: utf-8 -*-⏎# Ṁ⏎x
    a.py python: §# about⏎# coding: latin-1⏎# Ṁ⏎x
    a.py python: # Ṁ⏎§# about⏎b
    a.php php: §<?php⏎// Ṁ⏎echo 1;
    a.xml xml: §<?xml version="1.0"?>⏎<!DOCTYPE a>⏎<!-- Ṁ -->⏎<a/>
    a.css css: §@charset "utf-8";⏎/* Ṁ */⏎a {}
    Dockerfile dockerfile: §# syntax=docker/dockerfile:1⏎# Ṁ⏎FROM a
    a.md markdown: --- ⏎§a: 1⏎--- ⏎<!-- Ṁ -->⏎text
    a.md markdown: +++⏎§a = 1⏎+++⏎<!-- Ṁ -->⏎text
    a.md markdown: <!-- Ṁ -->⏎§---⏎text
    a.html html: §---⏎layout: page⏎---⏎<!-- Ṁ -->⏎<p>hi</p>
    a.scss scss: §---⏎---⏎// Ṁ⏎a {}
    a.astro plaintext: §---⏎// Ṁ⏎const a = 1;⏎---⏎<p>a</p>
    a.js javascript: §/** @jest-environment jsdom */⏎// Ṁ⏎a();
    a.sql sql: §--liquibase formatted sql⏎-- Ṁ⏎SELECT 1
    a.frag plaintext: §#version 300 es⏎// Ṁ⏎void main() {}
    a.cshtml razor: §@page⏎@* Ṁ *@⏎<p>a</p>
    cell python: §#| echo: false⏎#| eval: true⏎# Ṁ⏎a
    cell python: §%%bash⏎# Ṁ⏎ls
    cell python: %%js⏎// Ṁ⏎§a()`,
  'between the blocks of a document': String.raw`
    a.md markdown: 1. one⏎   <!-- Ṁ -->⏎§1. two
    a.md markdown: - one⏎⏎  <!-- Ṁ -->⏎§- two
    a.md markdown: <!-- Ṁ -->⏎a | b⏎--- | ---⏎§1 | 2
    a.md markdown: <!-- Ṁ -->⏎Title⏎§=====
    a.md markdown: # A⏎⏎<!-- Ṁ -->⏎one⏎§two
    a.md markdown: <!-- Ṁ -->⏎´´´⏎⏎§a⏎´´´
    a.mdx plaintext: # A⏎⏎{/* Ṁ */}⏎one⏎§two
    a.mdx plaintext: {/* Ṁ */}⏎export const a = {⏎⏎§  b: 1 }
    a.rst restructuredtext: A⏎=⏎⏎.. Ṁ⏎⏎one⏎§two
    a.rst restructuredtext: Aa⏎--⏎⏎* one⏎⏎.. Ṁ⏎⏎§**Two**
    a.rst restructuredtext: .. Ṁ⏎⏎- one⏎⏎§- two`,
  'in the comment of its file and place': String.raw`
    requirements.txt plaintext: flask⏎# Ṁ⏎§requests
    requirements/dev.txt plaintext: # Ṁ⏎§flask
    CMakeLists.txt plaintext: project(a)⏎# Ṁ⏎§add_executable(a a.c)
    BUILD.bazel plaintext: # Ṁ⏎§a()
    go.mod xml: module a⏎⏎// Ṁ⏎§go 1.22
    a.vue plaintext: <script setup>⏎// Ṁ⏎§const a = 1;⏎</script>
    a.vue plaintext: <!-- Ṁ -->⏎<template>⏎§  <p>a</p>⏎</template>
    a.cl plaintext: ;; Ṁ⏎§(defun a ())
    a.php php: <?php⏎a();⏎// Ṁ⏎§?>
    a.vue plaintext: <style>⏎/* Ṁ */⏎§a {}⏎</style>
    a.svelte plaintext: <script lang="ts">⏎  // Ṁ⏎§  let a;⏎</script>
    a.svelte plaintext: {#if a}⏎  <!-- Ṁ -->⏎§  <p>a</p>⏎{/if}
    a.astro plaintext: ---⏎---⏎<ul>⏎  <!-- Ṁ -->⏎§  <li>a</li>⏎</ul>
    a.html html: <style>⏎  /* Ṁ */⏎§  a {}⏎</style>
    a.tsx typescriptreact: <a⏎  // Ṁ⏎§  b="c"⏎/>
    page.erb ruby: <%# Ṁ %>⏎§<p>hi</p>
    a.php php: <ul>⏎<?php /* Ṁ */ ?>⏎§  <li><?= $a ?></li>
    a.blade.php php: {{-- Ṁ --}}⏎§<p>a</p>
    a.hbs handlebars: <p>⏎  {{!-- Ṁ --}}⏎§  {{a}}
    a.liquid plaintext: {% comment %} Ṁ {% endcomment %}⏎§<p>a</p>
    a.gohtml plaintext: {{/* Ṁ */}}⏎§<p>{{.A}}</p>
    a.cshtml razor: <ul>⏎  @* Ṁ *@⏎§  <li>a</li>⏎</ul>
    a.properties ini: a=1⏎# Ṁ⏎§b=2
    a.ini ini: ; Ṁ⏎§b=2
    a.m objective-c: function a()⏎% Ṁ⏎§end
    a.ts typescript: <?xml version="1.0"?>⏎<!-- Ṁ -->⏎§<TS/>
    tsconfig.json jsonc: {⏎  // Ṁ⏎§  "a": 1⏎}
    a.lean plaintext: -- Ṁ⏎§def a := 1
    a.ML plaintext: (* Ṁ *)⏎§let a = 1
    chosen.txt python: # Ṁ⏎§a = 1
    a.txt plaintext: one⏎Ṁ⏎§two
    README plaintext: Ṁ⏎§one`,
};
const REFUSED = {
  'no-comments': String.raw`
    .prettierrc javascript: {⏎§  "a": 1⏎}
    composer.lock jsonc: {⏎§  "a": 1⏎}
    a.txt plaintext: [⏎§1]
    a.json json: §{}
    a.CSV plaintext: §a,b
    .nvmrc plaintext: §20
    a.patch diff: §--- a
    go.sum plaintext: §a v1 h1:a`,
  'unknown-format': String.raw`
    a.unheard plaintext: §a
    a.unheard constructor: §a
    cell python: %%writefile a.json⏎§{}`,
  'no-safe-line': String.raw`
    a.pl perl: #!/bin/perl -x \⏎§__END__`,
};

function casesOf(table) {
  return table
    .trim()
    .split(/\n\s*/)
    .map((row) => {
      const [, name, languageId, content] = /^(\S+) (\S+): (.*)$/.exec(row);
      const lines = content.replaceAll('´', '`').replaceAll('⇥', '\t').split('⏎');
      const at = lines.findIndex((text) => text.includes('Ṁ'));
      const bare = at < 0 ? lines : lines.toSpliced(at, name.endsWith('.rst') ? 2 : 1);
      const file = name === 'cell' ? { path: '', isCell: true } : { path: `/${name}` };
      const textOf = (some) => some.join('\n').replace('§', '');
      const line = bare.findIndex((text) => text.startsWith('§'));
      return { row, expected: textOf(lines), request: { ...file, languageId, line, text: textOf(bare) } };
    });
}

for (const [where, table] of Object.entries(PLACED)) {
  describe(`a new marker goes ${where}`, () => {
    for (const { row, expected, request } of casesOf(table)) {
      it(row, async () => {
        assert.equal((await withMarker(request)).text, expected.replace('Ṁ', `voice_annotation_${ID}`));
        for (const eol of ['\n', '\r\n']) {
          const titled = { ...request, text: request.text.replaceAll('\n', eol), title: 'Why */ --> %> }} ?>' };
          assert.equal(withoutMarker((await withMarker(titled)).text, titled), titled.text);
        }
      });
    }
  });
}

describe('a new marker is refused', () => {
  for (const [refusal, table] of Object.entries(REFUSED))
    for (const { row, request } of casesOf(table))
      it(`as ${refusal} in ${row}`, async () => assert.deepEqual(await withMarker(request), { refusal }));
});

describe('placing', () => {
  it('knows every language that VS Code ships with, and places a marker in an empty file of it', async () => {
    const folder = path.join(ROOT, 'node_modules/code-oss/extensions');
    const manifests = fs.readdirSync(folder).map((name) => path.join(folder, name, 'package.json'));
    const ids = manifests
      .filter((file) => fs.existsSync(file))
      .flatMap((file) => JSON.parse(fs.readFileSync(file)).contributes?.languages ?? [])
      .filter(({ configuration }) => configuration)
      .map(({ id }) => id);
    assert.ok(ids.length > 55);
    assert.deepEqual(
      ids.filter((id) => !LANGUAGES.has(id)),
      [],
    );
    for (const [languageId, { comments }] of LANGUAGES)
      if (comments.length > 0)
        assert.equal((await withMarker({ path: '', languageId, text: '', line: 0 })).line, 0, languageId);
  });

  it('loads only the grammar of the language in hand, once', async () => {
    const read = [];
    const placer = new Placer((name) => (read.push(name), readSyntaxFile(name)));
    for (const text of ['a', 'b']) await placer.place({ path: '/a.py', languageId: 'python', text, line: 0 });
    assert.deepEqual(read.sort(), ['fileNames.json', 'onig.wasm', 'python.json']);
  });

  it('stays inside any document and below its shebang, and removing restores the text', async () => {
    const text = textOf(
      ['\n', '\n', '#!', '---', '|', '\\', '<a', '>', '"', ' ', '# coding:', '`', '- ', '{%', '%}'],
      30,
    );
    const languageId = fc.constantFrom(
      'c',
      'html',
      'markdown',
      'plaintext',
      'yaml',
      'jinja',
      'php',
      'restructuredtext',
    );
    const holds = fc.asyncProperty(text, fc.nat(30), languageId, async (text, line, languageId) => {
      const placed = await withMarker({ path: '', languageId, text, line });
      if (placed.refusal) return;
      assert.ok(placed.line >= (text.startsWith('#!') ? 1 : 0));
      assert.equal(withoutMarker(placed.text, { languageId }), text);
    });
    await fc.assert(holds, { seed: 1, numRuns: 1000 });
  });
});

describe('the line of a note, after its file has changed', () => {
  const text = 'function charge() {\n  return pay(order);\n}\nfunction refund() {\n  return undo(order);\n}\n';

  it('is found by its text', () => {
    const swapped = 'function refund() {\n\treturn undo( order )\n}\n\nfunction charge() {\n\treturn pay( order )\n}\n';
    assert.equal(refindLine({ text, line: 1 }, swapped), 5);
    assert.equal(refindLine({ text, line: 1 }, 'import os\n'), undefined);
  });

  it('counts as lost when a change covers it, and not when somebody types in it or above it', () => {
    const change = (line, character, endLine, endCharacter, text) => [
      { range: { start: { line, character }, end: { line: endLine, character: endCharacter } }, text },
    ];
    assert.equal(replacesLine(1, change(0, 0, 6, 0, 'new'), 2), true);
    assert.equal(replacesLine(1, change(1, 0, 2, 0, ''), 2), true);
    assert.equal(replacesLine(1, change(1, 4, 1, 6, 'x'), 2), false);
    assert.equal(replacesLine(1, change(0, 0, 1, 0, ''), 2), false);
  });
});
