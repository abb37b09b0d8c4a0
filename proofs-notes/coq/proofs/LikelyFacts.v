(** The union bound, as rules for composing distributions. *)
From SetCover Require Export LawFacts.

(** P fails with probability at most [risk]. Saying so through means spares P from being decidable. *)
Definition likely {A} (d : dist A) (P : A -> Prop) (risk : Q) : Prop :=
  (risk <= 0 -> always d P) /\
  forall f bound, 0 <= bound -> always d (fun a => f a <= bound /\ (P a -> f a <= 0)) -> expect d f <= risk * bound.

Lemma always_inside {A B} (d : dist A) (k : A -> dist B) P : always (bind d k) P -> always d (fun a => always (k a) P).
Proof.
  intros H x Hx y Hy. apply (H (fst x * fst y, snd y)), in_flat_map. exists x. split; trivial.
  now apply (in_map (fun y => (fst x * fst y, snd y))).
Qed.

Section Likely.
  Context {A : Type}.
  Implicit Types (d : dist A) (P R : A -> Prop).

  Lemma surely d P risk : is_distribution d -> 0 <= risk -> always d P -> likely d P risk.
  Proof.
    intros D Risk H. split; trivial. intros f bound B F. apply (expect_at_most _ _ _ D). intros x Hx.
    generalize (proj2 (F x Hx) (H x Hx)). nra.
  Qed.

  Lemma likely_weaken d P R risk : likely d P risk -> always d (fun a => P a -> R a) -> likely d R risk.
  Proof.
    intros [Sure H] W. split; [intros Z x Hx; now apply W, Sure|]. intros f bound B F. apply H; trivial.
    intros x Hx. split; [now apply F|]. intro. now apply F, W.
  Qed.

  Lemma likely_chance d P risk bad : likely d P risk -> (forall a, P a -> bad a = false) -> chance d bad <= risk.
  Proof.
    intros [_ H] Good. rewrite <- (Qmult_1_r risk). apply H; [lra|]. apply always_all. intro a.
    split; [destruct (bad a); lra | intros ->%Good; lra].
  Qed.

  (** The union bound over a list of events. *)
  Lemma likely_none {B} d (bad : B -> A -> bool) l risk : is_distribution d -> 0 < risk ->
    sum (fun s => chance d (bad s)) l <= risk -> likely d (fun a => forall s, In s l -> bad s a = false) risk.
  Proof.
    intros D Risk H. split; [intro; lra|]. intros f bound Bound F.
    apply Qle_trans with (expect d (fun a => bound * sum (fun s => if bad s a then 1 else 0) l)).
    - apply (expect_le _ _ _ D), (always_weaken _ _ _ F). intros a [Top Good]. rewrite <- count_as_sum.
      destruct (count _ l) as [|c] eqn:C; [|rewrite of_nat_S; generalize (of_nat_nonneg c); nra].
      rewrite of_nat_0, Qmult_0_r. apply Good. intros s Hs. apply not_true_is_false. intro.
      enough (0 < count (fun s => bad s a) l)%nat by lia. apply count_positive. eauto.
    - rewrite expect_scale, expect_sum. unfold chance in H. nra.
  Qed.
End Likely.

Lemma likely_bind {A B} (d : dist A) (k : A -> dist B) (P : A -> Prop) R first second risk :
  likely d P first -> is_distribution d -> (forall a, is_distribution (k a)) ->
  0 <= first /\ 0 <= second /\ first + second <= risk ->
  (forall a, P a -> likely (k a) R second) -> likely (bind d k) R risk.
Proof.
  intros [Sure H] D K Risks Next. split.
  { intro. apply (always_then _ _ P); [apply Sure; lra|]. intros a Pa. apply (Next a Pa). lra. }
  intros f bound Bound F%always_inside. rewrite expect_bind.
  enough (M : expect d (fun a => expect (k a) f + - (second * bound)) <= first * bound).
  { rewrite expect_plus, (expect_const _ _ D) in M. nra. }
  apply H; trivial. apply (always_weaken _ _ _ F). intros a Fa. split.
  - enough (expect (k a) f <= bound) by nra. apply expect_at_most; trivial. intros x Hx. now apply Fa.
  - intros [_ N]%Next. specialize (N f bound Bound Fa). lra.
Qed.

Lemma likely_image {A B} (d : dist A) (g : A -> B) (R : B -> Prop) risk :
  likely d (fun a => R (g a)) risk -> likely (a <- d ;; ret (g a)) R risk.
Proof.
  intros [Sure H]. split; [auto using always_image|]. intros f bound Bound F%always_inside.
  rewrite expect_image. apply H; trivial. intros x Hx. exact (F x Hx _ (or_introl eq_refl)).
Qed.
