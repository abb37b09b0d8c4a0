(** Algorithm 5. By the Chernoff bounds its test is rarely wrong, and the rest is as for Algorithm 2. *)
From SetCover Require Export Estimates RulesProof TailsProof.

Lemma chance_le {A} (d : dist A) (f g : A -> bool) : is_distribution d -> (forall a, f a = true -> g a = true) ->
  chance d f <= chance d g.
Proof.
  intros D H. apply (expect_le _ _ _ D), always_all. intro a. specialize (H a).
  destruct (f a); [rewrite H by trivial | destruct (g a)]; lra.
Qed.

Lemma residual_as_count I C s : count (fun t => is_open I C t && contains I s t) (elements I) = residual I C s.
Proof. symmetry. apply count_filter. Qed.

Section FixedCoins.
  Variables (eps : Q) (b : nat) (I : instance) (q : nat -> Q).
  Hypotheses (eps_positive : 0 < eps) (b_positive : (1 <= b)%nat) (rates : forall j, 0 < q j <= 1).
  Let p := probability eps b.

  Lemma test_is_random j C : is_distribution (by_samples eps I q j C).
  Proof.
    apply bind_is_distribution; [apply sample_is_distribution; specialize (rates j); lra | intro;
      apply ret_is_distribution].
  Qed.

  Lemma passing_is_useful j C X s : large_in_sample eps I q j C X s = true ->
    (0 < count (fun t => is_open I C t && contains I s t) X)%nat.
  Proof. intros L%Qle_bool_iff. apply positive_of_nat. generalize (rates j) (power_at_least_1 eps eps_positive j). nra.
  Qed.

  Lemma same_samples j i D t u : merged i D t u -> forall samples live C,
    (forall a, In a D -> live a = false \/ In a C) ->
    play_samples eps I q j u samples live C = play_samples eps I q j t samples live C.
  Proof.
    intro M. induction samples as [|X later IH]; intros live C H; trivial. simpl.
    assert (Dead : forall a, In a D -> live a && large_in_sample eps I q j C X a = false).
    { intros a [-> | Taken]%H; trivial. apply not_true_is_false.
      intros [_ (e & _ & [O Ht]%andb_prop)%passing_is_useful%count_positive]%andb_prop.
      exact (open_is_untouched I C a e Taken Ht O). }
    rewrite (lower_bucket _ _ _ _ _ _ M Dead). auto.
  Qed.

  Lemma filter_both {A} (f g : A -> bool) l : filter g (filter f l) = filter (fun a => f a && g a) l.
  Proof. induction l as [|a l IH]; trivial. simpl. destruct (f a); simpl; now rewrite IH. Qed.

  Lemma fixed_round_law j f k : forall live C,
    expect (independently (repeat (sample (q j) (elements I)) (S k)))
      (fun samples => expect (draw_table p k (sets I)) (fun t => f (play_samples eps I q j t samples live C))) ==
    expect (steps_of_round eps b (by_samples eps I q) j (S k) (filter live (sets I)) C) (fun r => f (C ++ chosen r)).
  Proof.
    assert (Range := proj1 (probability_rises_slowly eps b eps_positive b_positive)).
    induction k as [k IH] using lt_wf_ind. intros live C. cbn [repeat steps_of_round].
    rewrite expect_independently, expect_bind. unfold by_samples at 1. rewrite expect_image. apply expect_ext. intro X.
    rewrite expect_bind, filter_both, <- sample_filter. set (live' a := live a && large_in_sample eps I q j C X a).
    destruct k as [|k].
    - cbn [repeat independently]. rewrite expect_ret. cbn [play_samples length].
      etransitivity; [apply (last_bucket p (probability_ends_at_1 eps b b_positive) _ (fun D => f (C ++ filter live'
        D)))|].
      apply expect_ext. intro D. rewrite expect_image. simpl. rewrite expect_ret. simpl. now rewrite app_nil_r.
    - rewrite (expect_eq _ _ (fun later => expect (sample (p (S k)) (sets I)) (fun D => expect (draw_table p k (sets I))
                 (fun t => f (play_samples eps I q j t later live' (C ++ filter live' D)))))).
      + rewrite expect_swap. apply expect_ext. intro D. rewrite IH, expect_image by lia. apply expect_ext. intro r.
        simpl. now rewrite app_assoc.
      + apply (always_weaken _ _ _ (independently_length _)). intros later L. rewrite repeat_length in L.
        apply (peel_top_step p Range). intros D t u _ M. cbn [play_samples]. fold live'.
        rewrite L, (top_bucket _ _ _ _ M), (same_samples j _ _ _ _ M); [easy|]. intros a Ha.
        destruct (live' a) eqn:Live; auto. right. apply in_or_app. right. now apply filter_In.
  Qed.

  Lemma filter_nothing_out {A} (l : list A) : filter (fun _ => true) l = l.
  Proof. induction l; simpl; congruence. Qed.

  Lemma fixed_law n : same_law (fixed_algorithm5 eps b I q n) (algorithm5 eps b I q n).
  Proof.
    intro f. unfold fixed_algorithm5, algorithm5, algorithm5_batches. rewrite !expect_image.
    change (fun r => f (chosen r)) with (fun r => f ([] ++ chosen r)). generalize (@nil nat).
    induction n as [|j IH]; intro C; [simpl; rewrite !expect_ret; simpl; now rewrite app_nil_r|].
    rewrite seq_S, rev_unit. cbn [map Nat.add all_rounds]. rewrite expect_independently.
    unfold coins_of_round at 1. rewrite !expect_bind.
    set (rest C' := expect (all_rounds eps b I (by_samples eps I q) j C') (fun r => f (C' ++ chosen r))).
    transitivity (expect (one_round eps b I (by_samples eps I q) j C) (fun r => rest (C ++ chosen r))).
    - unfold one_round, step_count. rewrite <- (filter_nothing_out (sets I)), <- fixed_round_law.
      apply expect_ext. intro samples. rewrite expect_image. apply expect_ext. intro t. unfold rest. rewrite <- IH.
      apply expect_eq, (always_weaken _ _ _ (independently_length _)). intros later L.
      rewrite map_length, rev_length, seq_length in L. cbn [play_algorithm5]. now rewrite L.
    - apply expect_ext. intro r. rewrite expect_image. apply expect_ext. intro r'. now rewrite chosen_app, app_assoc.
  Qed.

  Lemma fixed_possible n : possible (fixed_algorithm5 eps b I q n).
  Proof.
    apply bind_possible; [|intro; apply ret_possible]. apply independently_possible. intros d (j & <- & _)%in_map_iff.
    apply bind_possible; [apply independently_possible; intros d ->%repeat_spec; now apply sample_possible|]. intro.
    apply bind_possible; [now apply table_possible, probability_positive | intro; apply ret_possible].
  Qed.

  Lemma always_covers n : coverable I -> q O == 1 ->
    always (algorithm5_batches eps b I q (S n)) (fun r => is_cover I (chosen r)).
  Proof.
    intros Coverable Exact. apply (runs_cover eps b I _ eps_positive b_positive test_is_random n Coverable).
    intros j C. apply always_image.
    intros x Hx s _. destruct (large_in_sample _ _ _ _ _ _ _) eqn:L.
    - apply passing_is_useful in L. rewrite <- residual_as_count. eapply Nat.lt_le_trans; [exact L|].
      now apply (sample_is_part _ _ x Hx).
    - intros ->. apply not_at_most in L. rewrite (sample_certain _ _ Exact x Hx), residual_as_count in L.
      apply below_1. simpl in L. lra.
  Qed.
End FixedCoins.

Theorem fixing_the_coins_keeps_the_law_of_algorithm5_holds : fixing_the_coins_keeps_the_law_of_algorithm5.
Proof. intros eps b I q n E B R. now apply fixed_law. Qed.

(* Unification is very slow if it may unfold the loop. *)
Local Opaque all_rounds.

Section Accuracy.
  Variables (eps : Q) (b : nat) (I : instance) (q : nat -> Q) (m risk : Q).
  Hypotheses (eps_range : 0 < eps <= 1) (b_positive : (1 <= b)%nat) (suffice : samples_suffice eps q m risk).
  Let eps_positive := proj1 eps_range.
  Let rates j := proj1 (proj1 suffice j).
  Let random := test_is_random eps I q rates.

  Definition not_small j C s := power (1 + eps) j <= (1 + eps) * of_nat (residual I C s).
  Definition not_large j C s := of_nat (residual I C s) < power (1 + eps) (S j).
  Definition misleads j C s X : bool :=
    if large_in_sample eps I q j C X s then negb (Qle_bool (power (1 + eps) j) ((1 + eps) * of_nat (residual I C s)))
    else Qle_bool (power (1 + eps) (S j)) (of_nat (residual I C s)).

  Lemma rarely_misleads j C s : chance (sample (q j) (elements I)) (misleads j C s) <= risk.
  Proof.
    destruct suffice as (Rates & M & Risk & Exp). destruct (Rates j) as [Rate Enough].
    assert (Q01 : 0 <= q j <= 1) by lra.
    assert (D := sample_is_distribution _ (elements I) Q01). assert (P := power_at_least_1 eps eps_positive j).
    assert (N := of_nat_nonneg (residual I C s)). unfold misleads, large_in_sample. cbn [power].
    destruct Enough as [Exact | Enough].
    { rewrite never; [lra|]. apply (always_weaken _ _ _ (sample_certain _ _ Exact)). intros X ->.
      rewrite residual_as_count. destruct (Qle_bool (q j * _) _) eqn:L.
      - apply Qle_bool_iff in L. apply negb_false_iff, Qle_bool_iff. nra.
      - apply not_at_most in L. apply not_true_is_false. intros ?%Qle_bool_iff. nra. }
    assert (Tails := sample_tails (q j) (fun t => is_open I C t && contains I s t) (elements I) Q01).
    rewrite residual_as_count in Tails. set (size := of_nat (residual I C s)) in *.
    set (mean := q j * power (1 + eps) j) in *. set (u := / (1 + eps)).
    assert (0 < u /\ (1 + eps) * u == 1) as [U Inverse] by (split; [apply Qinv_lt_0_compat | apply Qmult_inv_r]; lra).
    assert (K : 0 <= eps * eps * u) by (apply Qmult_le_0_compat; nra).
    assert (Y : eps * eps * m / (3 * (1 + eps)) == eps * eps * u * m * (1 # 3)) by (unfold u; field; lra).
    destruct (Qle_bool (power (1 + eps) j) ((1 + eps) * size)) eqn:Small;
      [destruct (Qle_bool ((1 + eps) * power (1 + eps) j) size) eqn:Large|].
    - apply Qle_bool_iff in Large. destruct (Tails (eps * u) ((1 + eps) * mean)) as [Low _]; [nra | nra|].
      eapply Qle_trans; [|eapply exp_bounds_compare; [| |apply Low|exact Exp]].
      + apply (chance_le _ _ _ D). intro X. destruct (Qle_bool mean _) eqn:L; [easy|]. apply not_at_most in L.
        intros _. apply Qle_bool_iff. assert ((1 - eps * u) * ((1 + eps) * mean) == mean) by (unfold u; field; lra).
        lra.
      + assert (Z : eps * u * (eps * u) * ((1 + eps) * mean) / 2 == eps * eps * u * mean * (1 # 2))
          by (unfold u; field; lra).
        rewrite Y, Z. nra.
      + now apply chance_range.
      + unfold mean. nra.
    - rewrite never; [lra|]. apply always_all. intro X. now destruct (Qle_bool mean _).
    - apply not_at_most in Small. destruct (Tails eps (mean * u)) as [_ High]; [lra | nra|].
      eapply Qle_trans; [|eapply exp_bounds_compare; [| |apply High|exact Exp]].
      + apply (chance_le _ _ _ D). intro X. destruct (Qle_bool mean _) eqn:L; [|intros ?%Qle_bool_iff; nra].
        apply Qle_bool_iff in L. intros _. apply Qle_bool_iff. nra.
      + rewrite Y. unfold Qdiv. change (/ 3) with (1 # 3). nra.
      + now apply chance_range.
      + assert (size <= power (1 + eps) j * u) by nra. unfold mean. nra.
  Qed.

  Lemma test_risk_nonneg : 0 <= length_of (sets I) * risk.
  Proof. apply Qmult_le_0_compat; [apply of_nat_nonneg | apply Qlt_le_weak, suffice]. Qed.

  Lemma test_is_accurate j : accurate I (by_samples eps I q) not_small not_large (length_of (sets I) * risk) j.
  Proof.
    intro C. assert (Risk := test_risk_nonneg). destruct (sets I) as [|first rest] eqn:Sets.
    { apply surely; trivial. now apply always_all. }
    apply likely_image. eapply likely_weaken; [apply (likely_none _ (misleads j C) (first :: rest))|].
    - apply sample_is_distribution. generalize (rates j). lra.
    - apply Qmult_lt_0_compat; [|apply suffice]. unfold length_of. simpl. rewrite of_nat_S.
      generalize (of_nat_nonneg (length rest)). lra.
    - unfold length_of. rewrite Qmult_comm, <- sum_const. apply sum_le. intros. apply rarely_misleads.
    - apply always_all. intros X H s Hs%H. unfold misleads in Hs. destruct (large_in_sample _ _ _ _ _ _ _).
      + now apply Qle_bool_iff, negb_false_iff.
      + now apply not_at_most.
  Qed.

  Lemma stays_not_large j C D s : In s (sets I) -> not_large j C s -> not_large j (C ++ D) s.
  Proof. unfold not_large. generalize (of_nat_le _ _ (residual_after I C D s)). lra. Qed.
  Lemma taken_is_not_large j C s : In s (sets I) -> In s C -> not_large j C s.
  Proof.
    intros _ H. unfold not_large. rewrite (taken_has_no_residual _ _ _ H), of_nat_0.
    generalize (power_at_least_1 eps eps_positive (S j)). lra.
  Qed.

  Let rate j := (1 + eps) * / power (1 + eps) j.
  Lemma rate_range j : 0 <= rate j <= 1 + eps.
  Proof.
    unfold rate. destruct (inverse_power eps eps_positive j). assert (P := power_at_least_1 eps eps_positive j).
    assert (/ power (1 + eps) j <= 1) by nra. nra.
  Qed.

  Lemma likely_greedy n : of_nat (max_size I) < power (1 + eps) n ->
    likely (algorithm5_batches eps b I q n) (greedy_run I unit_cost rate (power (1 + eps) 3))
      (of_nat n * round_risk eps b I risk).
  Proof.
    intro Top. eapply likely_weaken.
    - apply (accurate_runs eps b I _ eps_positive b_positive random not_small not_large _ test_risk_nonneg
               stays_not_large taken_is_not_large n (fun j _ => test_is_accurate j)).
      intros s L%(residual_at_most_max I [])%of_nat_le. unfold not_large. cbn [power].
      generalize (power_at_least_1 eps eps_positive n). nra.
    - apply (always_weaken _ _ _ (runs_in_order _ _ _ _ _ _)). intros r [Order _] H. split; trivial.
      intros x [Passed Failed]%H. destruct (inverse_power eps eps_positive (round_of x)) as [P Inverse].
      unfold nearly_greedy, rate, unit_cost, not_small, not_large in *. cbn [power] in *. split.
      + intros s L%Passed. nra.
      + intros s L%Failed. assert (Power := power_at_least_1 eps eps_positive (round_of x)).
        assert (G : of_nat (residual I (before x) s) / power (1 + eps) (round_of x) <= (1 + eps) * (1 + eps))
          by (apply Qle_shift_div_r; lra).
        apply (Qmult_le_l _ _ (1 + eps)) in G; unfold Qdiv in *; lra.
  Qed.

  Lemma paid_once t r : forall C, in_order C r -> paid I rate t r <= if is_open I C t then 1 + eps else 0.
  Proof.
    unfold paid. induction r as [|x r IH]; simpl; intro C; [destruct (is_open I C t); lra|]. intros [<- Later%IH].
    rewrite open_after in Later. unfold coverers at 1. unfold count in Later. generalize (rate_range (round_of x)).
    destruct (is_open I (before x) t), (filter _ (added x)); simpl in *; lra.
  Qed.

  Lemma mean_size n C : coverable I -> q O == 1 -> of_nat (max_size I) < power (1 + eps) (S n) -> is_cover I C ->
    expect (algorithm5_batches eps b I q (S n)) (fun r => length_of (chosen r)) <=
    power (1 + eps) 3 * (1 + 2 * eps) * harmonic (max_size I) * length_of C +
    of_nat (S n) * round_risk eps b I risk * (length_of (sets I) + (1 + eps) * (1 + 2 * eps) * length_of (elements I)).
  Proof.
    intros Coverable Exact Top Cover. assert (R : forall j, 0 <= rate j) by apply rate_range.
    assert (A : 0 <= power (1 + eps) 3) by (apply power_nonneg; lra).
    assert (D : is_distribution (algorithm5_batches eps b I q (S n)))
      by exact (runs_are_a_distribution eps b I _ eps_positive b_positive random _ _).
    set (all_charged r := sum (fun t => charged I rate t r) (elements I)).
    set (all_paid r := sum (fun t => paid I rate t r) (elements I)).
    set (goal := power (1 + eps) 3 * harmonic (max_size I) * length_of C).
    assert (Goal : 0 <= goal) by (unfold goal;
      auto using Qmult_le_0_compat, harmonic_nonneg, (of_nat_nonneg (length C))).
    assert (Charges : expect (algorithm5_batches eps b I q (S n)) all_charged <=
                      (1 + 2 * eps) * expect (algorithm5_batches eps b I q (S n)) all_paid).
    { refine (all_charges I rate (1 + 2 * eps) R _ D _ _); [lra|].
      exact (runs_rarely_overlap eps b I _ eps_positive b_positive random _). }
    set (worst := length_of (sets I) + _).
    enough (H : expect (algorithm5_batches eps b I q (S n))
      (fun r => length_of (chosen r) + -1 * all_charged r + (1 + 2 * eps) * all_paid r + - ((1 + 2 * eps) * goal))
      <= of_nat (S n) * round_risk eps b I risk * worst).
    { rewrite !expect_plus, !expect_scale, (expect_const _ _ D) in H. unfold goal in H. lra. }
    apply (likely_greedy _ Top).
    { assert (0 <= (1 + eps) * (1 + 2 * eps)) by nra. unfold worst, length_of.
      generalize (of_nat_nonneg (length (sets I))) (of_nat_nonneg (length (elements I))). nra. }
    intros [w r] Hr. destruct (always_covers eps b I q eps_positive b_positive rates n Coverable Exact _ Hr) as (Once &
      Sets & _).
    destruct (runs_in_order _ _ _ _ _ _ _ Hr) as [Order _]. cbn [snd] in *. split.
    - assert (length_of (chosen r) <= length_of (sets I)) by now apply of_nat_le, NoDup_incl_length.
      assert (0 <= all_charged r) by (apply sum_nonneg; intros; now apply charged_nonneg).
      assert (all_paid r <= (1 + eps) * length_of (elements I)).
      { unfold length_of. rewrite <- sum_const. apply sum_le. intros t _. apply (paid_once t r [] Order). }
      unfold worst. nra.
    - intro G. assert (Cost := cost_at_most_charged _ _ _ _ _ G).
      assert (Paid := paid_in_all _ _ _ _ R A r C G Cover (fun _ => Qlt_le_weak 0 1 eq_refl)).
      rewrite sum_unit_cost in Cost, Paid. fold (all_charged r) in Cost. fold (all_paid r) goal in Paid. nra.
  Qed.
End Accuracy.

Theorem a_round_leaves_small_sets_holds : a_round_leaves_small_sets.
Proof.
  intros eps b I q m risk j C E B Suffice too_large. eapply likely_chance.
  - apply (accurate_steps eps b I _ (proj1 E) B (test_is_random eps I q (fun j => proj1 (proj1 Suffice j)))
             (not_small eps I) (not_large eps I)); eauto using test_risk_nonneg, test_is_accurate, incl_refl.
    + intros l C' D s. eapply stays_not_large.
    + intros l C' s. now eapply taken_is_not_large.
  - intros r [_ H]. apply not_true_is_false. intros (s & L%H & G%Qle_bool_iff)%existsb_exists; [|easy].
    exact (Qlt_not_le _ _ L G).
Qed.

Theorem algorithm5_has_the_batch_properties_holds : algorithm5_has_the_batch_properties.
Proof.
  intros eps b I q m risk n E B Suffice Top. split.
  - apply (likely_chance _ _ _ _ (likely_greedy eps b I q m risk E B Suffice n Top)). intros r [_ G].
    apply negb_false_iff, forallb_forall. eauto using greedy_is_nearly_largest.
  - apply runs_rarely_overlap; [apply E | trivial|]. apply test_is_random, Suffice.
Qed.

Theorem algorithm5_is_near_optimal_holds : algorithm5_is_near_optimal.
Proof.
  intros eps b I q m risk [|n] E B Coverable Suffice Exact N Top output Form; [lia|].
  assert (Rates := fun j => proj1 (proj1 Suffice j)). assert (E0 := proj1 E).
  assert (D : is_distribution (algorithm5 eps b I q (S n))).
  { apply bind_is_distribution; [apply runs_are_a_distribution; auto using test_is_random | intro;
      apply ret_is_distribution]. }
  assert (A : always (algorithm5 eps b I q (S n)) (is_cover I)) by now apply always_image, always_covers.
  assert (Law := fixed_law eps b I q E0 B Rates (S n)). assert (P := fixed_possible eps b I q E0 B Rates (S n)).
  destruct Form as [-> | ->]; (split; [|split]); trivial.
  2: exact (transfer_distribution _ _ Law P D). 2: exact (transfer_always _ _ Law P _ A).
  all: intros C Cover; rewrite ?(Law _); unfold algorithm5; rewrite expect_image; now apply (mean_size eps b I q m).
Qed.
