(** The batches of Algorithms 2 and 5, whatever their test: property (b), and what an accurate test gives. *)
From SetCover Require Export PricesProof LikelyFacts.

Lemma chosen_app r r' : chosen (r ++ r') = chosen r ++ chosen r'.
Proof. apply flat_map_app. Qed.

Lemma in_order_app r r' : forall C, in_order C r -> in_order (C ++ chosen r) r' -> in_order C (r ++ r').
Proof.
  induction r as [|x r IH]; simpl; intro C; [now rewrite app_nil_r|]. rewrite app_assoc. intros [] ?. auto.
Qed.

Lemma in_order_extends r x : forall C, in_order C r -> In x r -> exists D, before x = C ++ D.
Proof.
  induction r as [|y r IH]; [easy|]. intros C [E Order] [<- | H]; [exists []; now rewrite app_nil_r|].
  destruct (IH _ Order H) as [D ->]. rewrite <- app_assoc. eauto.
Qed.

Lemma times_covered_app I j t r r' :
  times_covered I j t (r ++ r') = (times_covered I j t r + times_covered I j t r')%nat.
Proof. unfold times_covered. now rewrite filter_app, flat_map_app, app_length. Qed.

Lemma never_covered I j t r : (forall x, In x r -> round_of x <> j \/ is_open I (before x) t = false) ->
  times_covered I j t r = O.
Proof.
  unfold times_covered. induction r as [|x r IH]; trivial. intro H. simpl.
  destruct (Nat.eqb_spec (round_of x) j); [|auto with datatypes]. simpl. unfold coverers at 1.
  destruct (H x (or_introl eq_refl)) as [| ->]; [easy | auto with datatypes].
Qed.

Section Loops.
  Variables (eps : Q) (b : nat) (I : instance) (stays : test).
  Hypotheses (eps_positive : 0 < eps) (b_positive : (1 <= b)%nat).
  Hypothesis random : forall j C, is_distribution (stays j C).
  Let slowly := probability_rises_slowly eps b eps_positive b_positive.
  Notation steps_of := (steps_of_round eps b stays).
  Notation round := (one_round eps b I stays).
  Notation runs := (all_rounds eps b I stays).

  Lemma step_sample_is_distribution i (l : list nat) : is_distribution (sample (probability eps b i) l).
  Proof. apply sample_is_distribution, slowly. Qed.
  Hint Resolve step_sample_is_distribution ret_is_distribution bind_is_distribution : core.

  Lemma steps_are_a_distribution j steps : forall pool C, is_distribution (steps_of j steps pool C).
  Proof. induction steps; simpl; auto 9. Qed.
  Lemma round_is_distribution j C : is_distribution (round j C).
  Proof. apply steps_are_a_distribution. Qed.
  Hint Resolve steps_are_a_distribution round_is_distribution : core.
  Lemma runs_are_a_distribution n : forall C, is_distribution (runs n C).
  Proof. induction n; cbn [all_rounds]; auto 7. Qed.
  Hint Resolve runs_are_a_distribution : core.

  Lemma steps_in_order j steps : forall pool C, always (steps_of j steps pool C) (fun r => in_order C r /\
    forall x, In x r -> round_of x = j /\ incl (added x) pool /\ (NoDup pool -> NoDup (added x))).
  Proof.
    induction steps as [|i IH]; intros pool C; [now apply always_ret|].
    apply always_bind, always_all. intro passes. apply (always_then _ _ _ _ (sample_is_part _ _)).
    intros D (Part & Once & _). apply always_image, (always_weaken _ _ _ (IH _ _)). intros r [Order H].
    split; [now split|]. intros x [<- | (? & ? & ?)%H]; simpl; eauto 6 using incl_tran, incl_filter, NoDup_filter.
  Qed.

  Lemma runs_in_order n : forall C, always (runs n C) (fun r => in_order C r /\
    forall x, In x r -> (round_of x < n)%nat /\ incl (added x) (sets I) /\ NoDup (added x)).
  Proof.
    induction n as [|j IH]; intro C; [now apply always_ret|].
    apply (always_then _ _ _ _ (steps_in_order _ _ _ _)). intros r [Order H].
    apply always_image, (always_weaken _ _ _ (IH _)). intros r' [Order' H']. split; [now apply in_order_app|].
    intros x [(-> & ? & N)%H | (? & ? & ?)%H']%in_app_or; repeat split; auto. apply N, seq_NoDup.
  Qed.

  Section Overlap.
    Variables (t : nat) (gain : nat -> Q).
    Hypothesis is_fair : fair eps gain.
    Let has_t s := contains I s t.

    Lemma covered_gains_nothing j steps pool C : is_open I C t = false ->
      always (steps_of j steps pool C) (fun r => times_covered I j t r = O).
    Proof.
      intro Covered. apply (always_weaken _ _ _ (steps_in_order _ _ _ _)). intros r [Order _].
      apply never_covered. intros x [D ->]%(in_order_extends r x C Order). right. now rewrite open_after, Covered.
    Qed.

    Lemma steps_gain j steps : forall pool C u, 0 <= u ->
      (forall i, steps = S i -> probability eps b i * of_nat (count has_t pool) <= eps + u) ->
      expect (steps_of j steps pool C) (fun r => gain (times_covered I j t r)) <= u.
    Proof.
      destruct slowly as [P R]. assert (G0 := proj1 is_fair). induction steps as [|i IH]; intros pool C u U X.
      { simpl. rewrite expect_ret. change (gain O <= u). lra. }
      destruct (is_open I C t) eqn:Open.
      2: { apply expect_at_most; trivial. apply (always_weaken _ _ _ (covered_gains_nothing _ _ _ _ Open)).
           intros r ->. lra. }
      cbn [steps_of_round]. rewrite expect_bind. apply expect_at_most; trivial. apply always_all. intro passes.
      assert (N := of_nat_nonneg (count has_t (filter passes pool))).
      assert (L : of_nat (count has_t (filter passes pool)) <= of_nat (count has_t pool)).
      { apply of_nat_le. rewrite count_filter. apply count_le. now intros s _ [_ ?]%andb_prop. }
      rewrite expect_bind. apply (one_step eps gain _ has_t); auto.
      { generalize (X i eq_refl) (P i). nra. }
      apply always_all. intro D.
      assert (Split : expect (later <- steps_of j i (filter passes pool) (C ++ D) ;;
                              ret (Build_batch j C (filter passes pool) D :: later))
                             (fun r => gain (times_covered I j t r)) ==
                      expect (steps_of j i (filter passes pool) (C ++ D))
                             (fun r => gain (count has_t D + times_covered I j t r)%nat)).
      { rewrite expect_image. apply expect_ext. intro r. unfold times_covered. simpl. rewrite Nat.eqb_refl. simpl.
        unfold coverers at 1. simpl. now rewrite Open, app_length. }
      destruct (count has_t D) as [|c] eqn:Hit; [intros v V0 V|]; rewrite Split.
      - apply IH; trivial. intros l ->. generalize (R l). nra.
      - apply expect_at_most; trivial. eapply always_weaken; [apply covered_gains_nothing|].
        + rewrite open_after. fold has_t. now rewrite Hit, andb_false_r.
        + intros r ->. rewrite Nat.add_0_r. apply Qle_refl.
    Qed.

    Lemma runs_gain j n : In t (elements I) -> forall C, expect (runs n C) (fun r => gain (times_covered I j t r)) <= 0.
    Proof.
      intro Ht. induction n as [|l IH]; intro C; cbn [all_rounds].
      { rewrite expect_ret. change (gain O <= 0). destruct is_fair. lra. }
      rewrite expect_bind. destruct (Nat.eq_dec l j) as [-> | Other].
      - rewrite (expect_ext _ _ (fun r => gain (times_covered I j t r))).
        + apply steps_gain; [lra|]. intros i [= <-]. rewrite Qplus_0_r.
          now apply probability_starts_low, (at_most_the_max (frequency I)).
        + intro r. rewrite expect_image, <- (expect_const (runs j (C ++ chosen r)) (gain _)) by trivial.
          apply expect_eq, (always_weaken _ _ _ (runs_in_order _ _)). intros r' [_ H].
          rewrite times_covered_app, (never_covered I j t r'), Nat.add_0_r; [easy|]. intros x [? _]%H. lia.
      - apply expect_at_most; trivial. apply (always_weaken _ _ _ (steps_in_order _ _ _ _)). intros r [_ H].
        rewrite expect_image, (expect_ext _ _ (fun r => gain (times_covered I j t r))); [apply IH|].
        intro r'. rewrite times_covered_app, (never_covered I j t r); [easy|]. intros x [? _]%H. lia.
    Qed.
  End Overlap.

  Lemma runs_rarely_overlap n : rarely_overlaps I (1 + 2 * eps) (runs n []).
  Proof.
    intros j t Ht. generalize (runs_gain t _ (size_gain_fair eps) j n Ht []). unfold size_gain, chance.
    rewrite expect_plus, expect_scale.
    rewrite (expect_ext _ (fun r => stopped _) (fun r => if (0 <? times_covered I j t r)%nat then 1 else 0)); [lra|].
    intro r. now destruct (times_covered I j t r).
  Qed.

  (** What is known, in round j with the sets C taken, of a set that passes and of one that fails. *)
  Section Accuracy.
    Variables (passed failed : nat -> list nat -> nat -> Prop) (risk : Q).
    Hypothesis risk_nonneg : 0 <= risk.
    Hypothesis stays_failed : forall j C D s, In s (sets I) -> failed j C s -> failed j (C ++ D) s.
    Hypothesis taken_fails : forall j C s, In s (sets I) -> In s C -> failed j C s.
    Definition accurate j := forall C, likely (stays j C)
      (fun passes => forall s, In s (sets I) -> if passes s then passed j C s else failed j C s) risk.

    Lemma accurate_steps j steps : accurate j -> forall pool C, incl pool (sets I) ->
      likely (steps_of j steps pool C) (fun r =>
        (forall x s, In x r -> In s (added x) -> passed j (before x) s) /\
        (steps <> O -> forall s, In s pool -> failed j (C ++ chosen r) s)) (of_nat steps * risk).
    Proof.
      intro Accurate. induction steps as [|i IH]; intros pool C Sets.
      { apply surely; [trivial | rewrite of_nat_0; lra | now apply always_ret]. }
      assert (N : 0 <= of_nat i * risk) by (generalize (of_nat_nonneg i); nra).
      apply (likely_bind _ _ _ _ _ (of_nat i * risk) _ (Accurate C)); auto; [rewrite of_nat_S; lra|].
      intros passes Test.
      apply (likely_bind _ _ (fun D => incl D (filter passes pool) /\ (i = O -> D = filter passes pool)) _ 0
               (of_nat i * risk)); auto; [|lra|].
      { apply surely; [trivial | lra|]. intros x Hx. split; [now apply (sample_is_part _ _ x Hx)|]. intros ->.
        exact (sample_certain _ _ (probability_ends_at_1 eps b b_positive) x Hx). }
      intros D [Part Last]. apply likely_image. eapply likely_weaken; [apply IH; eauto using incl_tran, incl_filter|].
      apply always_all. intros r [Passed Failed]. split.
      - intros x s [<- | Hx]; [|now apply Passed]. intros [Hs%Sets%Test P]%Part%filter_In. now rewrite P in Hs.
      - intros _ s Hs. specialize (Test s (Sets s Hs)). simpl. destruct (passes s) eqn:P; [|auto].
        assert (In s (filter passes pool)) by now apply filter_In.
        destruct i; [rewrite Last by trivial; apply taken_fails; auto with datatypes | rewrite app_assoc; auto].
    Qed.

    Lemma accurate_runs n : (forall j, (j < n)%nat -> accurate j) ->
      forall C, (forall s, In s (sets I) -> failed n C s) ->
      likely (runs n C) (fun r => forall x, In x r ->
        (forall s, In s (added x) -> passed (round_of x) (before x) s) /\
        (forall s, In s (sets I) -> failed (S (round_of x)) (before x) s))
        (of_nat n * (of_nat (step_count eps b I) * risk)).
    Proof.
      assert (N : 0 <= of_nat (step_count eps b I) * risk) by (generalize (of_nat_nonneg (step_count eps b I)); nra).
      induction n as [|j IH]; intros Accurate C Start.
      { apply surely; [trivial | rewrite of_nat_0; lra | now apply always_ret]. }
      eapply (likely_bind _ _ (fun r => (forall s, In s (sets I) -> failed j (C ++ chosen r) s) /\ forall x, In x r ->
        (forall s, In s (added x) -> passed (round_of x) (before x) s) /\
        (forall s, In s (sets I) -> failed (S (round_of x)) (before x) s))
        _ _ (of_nat j * (of_nat (step_count eps b I) * risk))); auto.
      - eapply likely_weaken; [apply accurate_steps; auto using incl_refl|].
        apply (always_weaken _ _ _ (steps_in_order _ _ _ _)). intros r [Order H] [Passed Failed].
        split; [now apply Failed|]. intros x Hx. destruct (H x Hx) as [-> _]. split; [eauto|].
        destruct (in_order_extends _ _ _ Order Hx) as [D ->]. auto.
      - rewrite (of_nat_S j). generalize (of_nat_nonneg j). nra.
      - intros r [Next First]. apply likely_image. eapply likely_weaken; [apply IH; auto|].
        apply always_all. intros r' Later x [|]%in_app_or; auto.
    Qed.
  End Accuracy.

  Lemma each_set_once r : forall C, NoDup C -> in_order C r ->
    (forall x, In x r -> NoDup (added x) /\ forall s, In s (added x) -> (0 < residual I (before x) s)%nat) ->
    NoDup (C ++ chosen r).
  Proof.
    induction r as [|x r IH]; simpl; intros C Once; [now rewrite app_nil_r|]. intros [<- Order] H.
    rewrite app_assoc. apply IH; auto. destruct (H x (or_introl eq_refl)) as [N Useful]. apply NoDup_app; trivial.
    intros s Z%(taken_has_no_residual I) ?%Useful. lia.
  Qed.

  (** The output is a cover if no test passes a useless set, and round 0's passes every useful one. *)
  Lemma runs_cover n : coverable I ->
    (forall j C, always (stays j C) (fun passes => forall s, In s (sets I) ->
       if passes s then (0 < residual I C s)%nat else j = O -> residual I C s = O)) ->
    always (runs (S n) []) (fun r => is_cover I (chosen r)).
  Proof.
    intros Coverable Test.
    set (passed (j : nat) C s := (0 < residual I C s)%nat). set (failed j C s := j = O -> residual I C s = O).
    assert (Stays : forall j C D s, In s (sets I) -> failed j C s -> failed j (C ++ D) s).
    { intros j C D s _ F Z%F. generalize (residual_after I C D s). lia. }
    assert (Taken : forall j C s, In s (sets I) -> In s C -> failed j C s).
    { intros j C s _ H _. now apply taken_has_no_residual. }
    assert (Accurate : forall j, accurate passed failed 0 j)
      by (intros j C; apply surely; [trivial | lra | apply Test]).
    assert (Ends : forall C, always (runs (S n) C) (fun r => forall s, In s (sets I) ->
      residual I (C ++ chosen r) s = O)).
    { induction n as [|j IH]; intro C.
      - eapply always_then.
        + apply (accurate_steps passed failed 0 (Qle_refl 0) Stays Taken O _ (Accurate O) _ C (incl_refl _)). lra.
        + intros r [_ F]. apply always_image, always_ret. intros s Hs. rewrite app_nil_r. now apply F.
      - apply always_bind, always_all. intro r. apply always_image, (always_weaken _ _ _ (IH _)). intro r'.
        now rewrite chosen_app, app_assoc. }
    destruct (accurate_runs passed failed 0 (Qle_refl 0) Stays Taken (S n) (fun j _ => Accurate j) []) as [Useful _];
      [easy|].
    lapply Useful; [clear Useful; intro Useful | lra].
    intros y Hy. destruct (runs_in_order _ _ y Hy) as [Order H]. repeat split.
    - apply (each_set_once _ []); [constructor | trivial|]. intros x Hx.
      split; [now apply H | now apply (Useful y Hy x Hx)].
    - intros s (x & Hx & Hs)%in_flat_map. now apply (H x Hx).
    - intros t Ht. apply not_open, not_true_is_false. intro Open.
      destruct (proj2 (proj2 Coverable) t Ht) as (s & Z%(Ends [] y Hy) & Hs).
      enough (0 < residual I (chosen (snd y)) s)%nat by (simpl in Z; unfold run in *; lia).
      apply count_positive. exists t. split; trivial. now apply filter_In.
  Qed.
End Loops.

Theorem batches_rarely_overlap_holds : batches_rarely_overlap.
Proof. intros eps b I stays n E B Random. now apply runs_rarely_overlap. Qed.

Lemma filter_twice {A} (f g : A -> bool) l : (forall a, In a l -> f a = true -> g a = true) ->
  filter f (filter g l) = filter f l.
Proof.
  induction l as [|a l IH]; trivial. intro H. specialize (IH (fun x Hx => H x (or_intror Hx))).
  specialize (H a (or_introl eq_refl)). simpl. destruct (g a); simpl; destruct (f a); try congruence. now lapply H.
Qed.

Theorem batches_have_the_law_of_the_rounds_holds : batches_have_the_law_of_the_rounds.
Proof.
  intros eps b I eligible n E B M f. rewrite expect_image.
  assert (Round : forall j g steps pool C, (forall D,
    filter (eligible j (C ++ D)) pool = filter (eligible j (C ++ D)) (sets I)) ->
    expect (sweep (probability eps b) (fun taken => filter (eligible j taken) (sets I)) steps C) g ==
    expect (steps_of_round eps b (by_rule eligible) j steps pool C) (fun r => g (C ++ chosen r))).
  { intros j g. induction steps as [|i IH]; intros pool C Pool; cbn [sweep steps_of_round].
    { rewrite !expect_ret. simpl. now rewrite app_nil_r. }
    unfold by_rule at 1. rewrite !expect_bind, expect_ret, expect_bind. specialize (Pool []).
    rewrite app_nil_r in Pool. rewrite Pool. apply expect_ext. intro D. rewrite expect_image, IH.
    - apply expect_ext. intro r. simpl. now rewrite app_assoc.
    - intro D'. apply filter_twice. intros s Hs. rewrite <- app_assoc. now apply M. }
  change (fun r => f (chosen r)) with (fun r => f ([] ++ chosen r)). generalize (@nil nat).
  induction n as [|j IH]; intro C; cbn [rounds all_rounds].
  { rewrite !expect_ret. simpl. now rewrite app_nil_r. }
  rewrite !expect_bind, (Round j _ _ (sets I)) by trivial. apply expect_ext. intro r.
  rewrite expect_image, IH. apply expect_ext. intro r'. now rewrite chosen_app, app_assoc.
Qed.
