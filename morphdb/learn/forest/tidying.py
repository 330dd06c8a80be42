from collections import Counter, defaultdict
from morphdb.learn.forest.draft import Draft
from morphdb.learn.forest.settings import Settings
from morphdb.model.values import *
from morphdb.model.rules import Rule

def sample(xs, n=300): return xs[::len(xs)//n+1]

def bound_letters(draft, uses, settings):
    return {a for a, steps in uses.items() if len(a.text) == 1 and a.text != "'" and sum(not draft.inner(s) for s in sample(steps)) < settings.bound_share*len(sample(steps))}

def fuse_step(draft, step):
    inner = draft.inner(step)
    if inner and not step.rule:
        text = inner.affix + step.affix if step.kind == SUFFIX else step.affix + inner.affix
        return draft.put(inner._replace(form=step.form, affix=text, confidence=min(step.confidence, inner.confidence)))

def fuse(draft, settings):
    uses = draft.by_affix()
    for step in sorted((s for a in bound_letters(draft, uses, settings) for s in uses[a]), key=lambda s: (len(s.form), s.form)):
        fuse_step(draft, step)

def absorb(draft, settings):
    uses = draft.by_affix(); W = draft.words; D = draft.derivations
    free = {a.text: sum(s.base in W and not draft.inner(s) for s in sample(steps))/len(sample(steps)) for a, steps in uses.items() if a.kind == SUFFIX}
    children = defaultdict(list)
    for s in D.values():
        if s.kind == SUFFIX: children[s.base].append(s)
    formers = []
    for a, steps in uses.items():
        if a.kind == SUFFIX and len(a.text) == 1:
            steps = [s for s in steps if s.base not in W and s.form in W]
            if len(steps) < 5: continue
            score = sum(free[c.affix] for s in sample(steps) for c in children.get(s.form, ()))/len(sample(steps))
            sib = [free[c.affix] for s in sample(steps) for c in children[s.base] if c is not s]
            if settings.stem_former < 0 and len(steps) > 50: print(a.text, len(steps), len(uses[a]), round(score, 2), round(sum(sib)/max(len(sib),1),2), end='; ')
            if score > abs(settings.stem_former) and sum(sib) > .2*len(sib): formers += steps
    done = set()
    for step in sorted(formers, key=lambda s: (-W[s.form], s.form)):
        if step.rule or D.get(step.form) != step: continue
        under = D.get(step.base)
        if not under: del D[step.form]
        elif under.kind == SUFFIX: fuse_step(draft, step)
        else: continue
        if step.base in done: continue
        done.add(step.base)
        for c in children[step.base]:
            if c is not step and not c.rule and D.get(c.form) == c and not (len(c.affix)==1 and c.form in W):
                rest = c.affix.removeprefix(step.affix)
                if len(uses.get((rest, SUFFIX), ())) > len(uses[c.affix, SUFFIX]): draft.put(c._replace(base=step.form, affix=rest))
                else: draft.put(c._replace(base=step.form, rule=Rule(step.affix)))
    if settings.stem_former < 0: print()

def split(draft, settings):
    uses = draft.by_affix(); D = draft.derivations; n = Counter({a: len(s) for a, s in uses.items()}); bound = bound_letters(draft, uses, settings)
    ni, no = Counter(), Counter()
    for s in D.values():
        if s.kind != COMPOUND and (i := draft.inner(s)): ni[i.affix, i.kind] += 1; no[s.affix, s.kind] += 1
    if not settings.b: ni = no = n
    forms = {*draft.words, *D, *(s.base for s in D.values())}
    for a in sorted(uses, key=lambda a: (-len(a.text), a)):
        steps = uses[a]; best = (0,)
        for i in range(1, len(a.text)):
            inn, out = (a.text[:i], a.text[i:]) if a.kind == SUFFIX else (a.text[i:], a.text[:i])
            inn, out = Affix(inn, a.kind), Transform(out, a.kind)
            o = Affix(out.affix, a.kind)
            if o in bound or n[o] < .5*n[a]: continue
            ex = sum(out.base_of(s.form) in forms for s in sample(steps))/len(sample(steps))
            if ex > .5 and ni[inn] >= settings.c*n[a]: best = max(best, (1+ex, inn, out))
            elif min(no[o], ni[inn]) > settings.inv*n[a]: best = max(best, (min(n[o], n[inn])/1e7, inn, out))
        if best[0]:
            _, inn, out = best
            for s in steps:
                mid = out.base_of(s.form)
                if len(mid) < len(s.base) or mid == s.base: continue
                new = Derivation(s.form, mid, out.affix, a.kind, None, s.confidence)
                draft.put(new); uses[Affix(out.affix, a.kind)].append(new)
                if mid not in D:
                    new = s._replace(form=mid, affix=inn.text); draft.put(new); uses.get(inn, []).append(new)

from bisect import bisect_left
from morphdb.model.rules import DOUBLE
def swaps(draft, settings):
    D = draft.derivations; by = defaultdict(list)
    for s in D.values():
        if s.rule and s.rule.old and s.kind == SUFFIX: by[s.rule].append(s)
    for r, steps in by.items():
        eat = [(s, i) for s in steps if (i := draft.inner(s)) and i.affix == r.old]
        if 2*len(eat) > len(steps) or not r.new:
            for s, i in eat: draft.put(i._replace(form=s.form, affix=r.new+s.affix, confidence=s.confidence))

def contrast(draft, settings):
    D = draft.derivations; by = defaultdict(list)
    for s in D.values():
        if s.rule == DOUBLE: by[s.affix].append(s)
    for a, steps in by.items():
        if sum(s.base + a in draft.words for s in steps) > .4*len(steps):
            for s in steps: draft.put(s._replace(affix=s.form[len(s.base):], rule=None))

def variants(draft, settings):
    D, W = draft.derivations, draft.words; children = defaultdict(list)
    for s in D.values():
        if s.kind == SUFFIX: children[s.base].append(s)
    uses = draft.by_affix()
    free = {a.text: sum(s.base in W and not draft.inner(s) for s in sample(steps))/len(sample(steps)) for a, steps in uses.items() if a.kind == SUFFIX}
    common = {a.text for a in sorted(uses, key=lambda a: -len(uses[a]))[:40] if a.kind == SUFFIX}
    X = {x: [c for c in cs if not c.rule] for x, cs in children.items() if x not in W and not draft.inner(cs[0])}
    for w in W:
        if w not in D:
            for k in range(1, min(4, len(w)-2)):
                if w[-k:] in common and w[:-k] not in W and w[:-k] not in D: X.setdefault(w[:-k], []).append(Derivation(w, w[:-k], w[-k:], confidence=0))
    size = lambda y: len(children.get(y, ())) + 100*(y in W)
    def ok(x, y, r):
        if y not in W and len(children.get(y, ())) <= len(children.get(x, ())): return False
        s = D.get(y)
        return y != x and not any(y == c.form for c in X[x]) and not (s and s.kind == SUFFIX and len(s.affix) <= len(r.old)+settings.a) and (y in children or bool(children.get(x)))
    Y = sorted({*children, *(w for w in W if w not in D)}); sup = Counter(); tot = Counter()
    for x in sample(list(X), 6000):
        keys = {(c.affix[0], c.confidence > 0) for c in X[x]}; found = []
        if x[-1] == x[-2:-1]:
            for k in keys: tot['DBL', k] += 1
            if x[:-1] in W: found.append(DOUBLE)
        for j in range(3):
            t = x[:len(x)-j]; new = x[len(t):]
            if len(t) < 3: break
            for k in keys: tot[new, k] += 1
            i = bisect_left(Y, t)
            for y in Y[i:i+30]:
                if not y.startswith(t): break
                old = y[len(t):]
                if len(old) <= 2 and old and old[:1] != new[:1] and ok(x, y, r := Rule(old, new)): found.append(r)
        for r in found:
            for k in keys: sup[r, k] += 1
    rules = defaultdict(list)
    for (r, k), n in sup.items():
        rate = n/(tot['DBL' if r == DOUBLE else r.new, k]+2)
        if n >= settings.vmin and rate > settings.vrate: rules[k].append((rate, r))
    if settings.verbose == 2: print(' '.join(f'{r.old}>{r.new}{"D"*(r==DOUBLE)}/{k[0]}{"*"*(not k[1])}:{sup[r,k]},{rate:.1f}' for k, rs in rules.items() for rate, r in rs))
    for x, cs in X.items():
        best = max(((rate, y, r) for c in cs for rate, r in rules.get((c.affix[0], c.confidence > 0), ()) if (y := r.undo_at_end(x)) and (y in W or y in children) and ok(x, y, r)), default=None)
        if best:
            rate, y, r = best
            for c in cs:
                if c.confidence == 0 and not any(r == q for _, q in rules.get((c.affix[0], True), [])+rules.get((c.affix[0], False), [])): continue
                f = y
                while f != c.form and f in D: f = D[f].base
                if f != c.form: draft.put(c._replace(base=y, rule=r, confidence=c.confidence or round(rate, 3)))

def clipped(draft, settings):
    uses = draft.by_affix()
    for a, steps in uses.items():
        if a.kind == SUFFIX:
            (v, n), = Counter(s.base[-1] for s in sample(steps)).most_common(1)
            if n > .8*len(sample(steps)) and len(uses.get((v+a.text, SUFFIX), ())) > len(steps):
                for s in steps:
                    if s.base[-1] == v and not s.rule: draft.put(s._replace(affix=v+a.text, rule=Rule(v)))

def pairs(draft, settings):
    D, W = draft.derivations, draft.words
    roots = {w for w in W if w not in D} | {s.base for s in D.values() if s.kind == PREFIX and s.base not in D}
    by = defaultdict(str); tot = Counter()
    for r in sorted(roots):
        if len(r) > 3: by[r[:-1]] += r[-1]; tot[r[-1]] += len(r) > 6
    sup = Counter((a, b) for t, ls in by.items() if len(ls) > 1 and len(t) > 5 for a in ls for b in ls if a != b)
    good = {p: n/tot[p[0]] for p, n in sup.items() if n >= 10 and 2*n/tot.total() > settings.prate}
    if settings.verbose: print([(p, n, round(n/tot[p[0]], 2)) for p, n in sup.most_common(8)])
    for t, ls in by.items():
        for a in ls:
            for b in ls:
                if (a, b) in good:
                    for c in (a, b): draft.put(Derivation(t+c, t, c, confidence=round(good[a, b], 3)))

def tidy(draft, settings):
    draft.prune()
    for o in settings.steps:
        {'a': absorb, 'f': fuse, 's': split, 'w': swaps, 'v': variants, 'p': pairs, 'd': contrast, 'c': clipped}[o](draft, settings); draft.prune()
