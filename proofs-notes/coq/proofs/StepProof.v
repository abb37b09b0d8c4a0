(** One step of the stronger sampling lemma, for both of its parts at once.

    Each part says that a gain, a function of the size of the first non-empty sample, has a mean
    of at most 0. The induction shows more: from a step whose expected sample is x, the mean gain
    is at most max(0, x - eps). *)
From SetCover Require Export DistributionFacts.

Definition stopped (c : nat) : Q := match c with O => 0 | _ => 1 end.
Definition crowd (c : nat) : Q := match c with 1%nat => 0 | _ => of_nat c end.
Definition size_gain (eps : Q) (c : nat) : Q := of_nat c + - (1 + 2 * eps) * stopped c.
Definition crowd_gain (eps : Q) (c : nat) : Q := crowd c + - (2 * eps) * stopped c.

(** The mean of f over the number of heads in n coins. *)
Fixpoint binomial (p : Q) (n : nat) (f : nat -> Q) : Q :=
  match n with O => f O | S m => p * binomial p m (fun c => f (S c)) + (1 - p) * binomial p m f end.

Lemma sample_count {A} p (g : A -> bool) l : forall f,
  expect (sample p l) (fun D => f (count g D)) == binomial p (count g l) f.
Proof.
  induction l as [|a l IH]; intro f; [unfold expect, count; simpl; lra|].
  rewrite expect_sample_cons, (expect_ext _ _ (fun D => (fun c => f (if g a then S c else c)) (count g D)))
    by (intro; now rewrite count_cons).
  rewrite (IH (fun c => f (if g a then S c else c))), IH, count_cons. destruct (g a); simpl; [lra|].
  change (fun c => f c) with f. lra.
Qed.

Lemma binomial_linear p n : forall f g h a b, (forall c, h c == f c + a * g c + b) ->
  binomial p n h == binomial p n f + a * binomial p n g + b.
Proof.
  induction n; intros f g h a b H; simpl; [apply H|].
  rewrite (IHn f g h a b H), (IHn (fun c => f (S c)) (fun c => g (S c)) _ a b) by (intro; apply H). lra.
Qed.

(** With x = p n and the chance s of a non-empty sample: x <= (1 + x) s, and the crowd is at most x s. *)
Lemma binomial_facts p n : 0 <= p <= 1 ->
  let x := p * of_nat n in let s := binomial p n stopped in
  0 <= s <= 1 /\ binomial p n of_nat == x /\ x <= (1 + x) * s /\ binomial p n crowd <= x * s.
Proof.
  intro P. induction n as [|n IH]; simpl in *; [rewrite of_nat_0; lra|].
  rewrite (binomial_linear p n stopped stopped (fun _ => 1) (-1) 1) by (intro; lra).
  rewrite (binomial_linear p n of_nat of_nat (fun c => of_nat (S c)) 0 1) by (intro; rewrite of_nat_S; lra).
  rewrite (binomial_linear p n of_nat stopped (fun c => match c with O => 0 | _ => of_nat (S c) end) 1 0)
    by (intros [|c]; simpl; rewrite ?of_nat_0, ?of_nat_S; lra).
  destruct IH as (S & -> & X & C). rewrite of_nat_S.
  assert (N := of_nat_nonneg n). assert (0 <= p * of_nat n) by nra.
  set (s := binomial p n stopped) in *.
  assert (0 <= p * (1 - s)) by nra. assert (0 <= p * (1 - s) * (p + p * of_nat n)) by nra.
  repeat split; nra.
Qed.

Definition fair (eps : Q) (gain : nat -> Q) : Prop := gain O == 0 /\
  forall p n, 0 <= p <= 1 -> binomial p n gain <= (p * of_nat n - 2 * eps) * binomial p n stopped.

Lemma size_gain_fair eps : fair eps (size_gain eps).
Proof.
  split; [unfold size_gain; simpl; rewrite of_nat_0; lra|]. intros p n (_ & M & X & _)%(binomial_facts p n).
  rewrite (binomial_linear p n of_nat stopped _ (- (1 + 2 * eps)) 0) by (intro; unfold size_gain; lra). lra.
Qed.

Lemma crowd_gain_fair eps : fair eps (crowd_gain eps).
Proof.
  split; [unfold crowd_gain; simpl; rewrite of_nat_0; lra|]. intros p n (_ & _ & _ & C)%(binomial_facts p n).
  rewrite (binomial_linear p n crowd stopped _ (- (2 * eps)) 0) by (intro; unfold crowd_gain; lra). lra.
Qed.

(** [value D] is the mean gain once the step has sampled D, of which only the group g counts. *)
Lemma one_step {A} eps gain p (g : A -> bool) items (value : list A -> Q) u :
  0 < eps -> fair eps gain -> 0 <= p <= 1 -> 0 <= u ->
  let x := p * of_nat (count g items) in x <= eps + u ->
  always (sample p items) (fun D => match count g D with
    | O => forall v, 0 <= v -> (1 + eps) * x <= eps + v -> value D <= v
    | c => value D <= gain c end) ->
  expect (sample p items) value <= u.
Proof.
  intros E [G0 G] P U x X H. specialize (G p (count g items) P).
  destruct (binomial_facts p (count g items) P) as (S & _ & M & _). fold x in G, M.
  assert (X0 : 0 <= x) by (apply Qmult_le_0_compat; [lra | apply of_nat_nonneg]).
  assert (exists v, 0 <= v /\ (1 + eps) * x <= eps + v /\ (v == 0 \/ v == (1 + eps) * x - eps)) as (v & V0 & V & Least).
  { destruct (Qlt_le_dec ((1 + eps) * x) eps); [exists 0 | exists ((1 + eps) * x - eps)]; lra. }
  apply Qle_trans with (expect (sample p items) (fun D => (fun c => gain c + - v * stopped c + v) (count g D))).
  - apply expect_le; [now apply sample_is_distribution|]. apply (always_weaken _ _ _ H). intro D.
    destruct (count g D); simpl; intro B; [specialize (B v V0 V)|]; lra.
  - rewrite (sample_count p g items (fun c => gain c + - v * stopped c + v)).
    rewrite (binomial_linear _ _ gain stopped _ (- v) v) by reflexivity.
    destruct Least as [Z | Z]; rewrite Z in *; [assert (x <= eps) by nra|]; nra.
Qed.

(** The lemma for a group of a sweep's candidates that never grows, and is gone once it is hit. *)
Section Sweep.
  Context {A : Type} (eps : Q) (p : nat -> Q) (candidates : list A -> list A) (g : A -> bool).
  Hypothesis eps_positive : 0 < eps.
  Hypothesis slowly : rises_slowly eps p.
  Hypothesis shrinks : forall taken D, (count g (candidates (taken ++ D)) <= count g (candidates taken))%nat.
  Hypothesis ends : forall taken, (0 < count g taken)%nat -> count g (candidates taken) = O.

  Lemma sweep_leaves_an_empty_group steps : forall taken, count g (candidates taken) = O ->
    always (sweep p candidates steps taken) (fun final => count g final = count g taken).
  Proof.
    induction steps as [|i IH]; intros taken Z; simpl; [now apply always_ret|].
    apply always_bind, (always_weaken _ _ _ (sample_is_part _ _)). intros D (_ & _ & C).
    specialize (C g). specialize (shrinks taken D).
    eapply always_weaken; [apply IH; lia|]. intros final ->. rewrite count_app. lia.
  Qed.

  Lemma sweep_gain gain : fair eps gain -> forall steps taken u, count g taken = O -> 0 <= u ->
    (forall i, steps = S i -> p i * of_nat (count g (candidates taken)) <= eps + u) ->
    expect (sweep p candidates steps taken) (fun final => gain (count g final)) <= u.
  Proof.
    intro F. destruct slowly as [P R]. induction steps as [|i IH]; intros taken u Z U X; simpl.
    { rewrite expect_ret, Z. destruct F. lra. }
    rewrite expect_bind. apply (one_step eps gain _ g); auto. intros [w D] _. simpl.
    assert (C := count_app g taken D). rewrite Z in C. destruct (count g D) as [|c].
    - intros v V0 V. apply IH; auto. intros j ->. specialize (R j). specialize (P j).
      assert (L := of_nat_le _ _ (shrinks taken D)). assert (N := of_nat_nonneg (count g (candidates taken))). nra.
    - apply expect_at_most; [now apply sweep_is_distribution|].
      eapply always_weaken; [apply sweep_leaves_an_empty_group, ends; lia|]. intros final ->. rewrite C. apply Qle_refl.
  Qed.

  Theorem sweep_lemma k taken : count g taken = O -> starts_low eps p k (count g (candidates taken)) ->
    let mean f := expect (sweep p candidates (S k) taken) (fun final => f (count g final)) in
    mean of_nat <= (1 + 2 * eps) * mean stopped /\ mean crowd <= 2 * eps * mean stopped.
  Proof.
    intros Z L mean.
    assert (H : forall gain, fair eps gain -> mean gain <= 0).
    { intros gain F. apply sweep_gain; auto; [lra|]. intros i [= <-]. unfold starts_low in L. lra. }
    generalize (H _ (size_gain_fair eps)) (H _ (crowd_gain_fair eps)).
    unfold mean, size_gain, crowd_gain. rewrite !expect_plus, !expect_scale. lra.
  Qed.
End Sweep.
